<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.sluice</groupId>
    <artifactId>sluice-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>sluice-agent</artifactId>
  <name>Sluice agent</name>
  <description>Self-installation, other containers and the program checkpoint</description>

  <dependencies>
    <dependency>
      <groupId>dev.sluice</groupId>
      <artifactId>sluice-valve</artifactId>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.undertow</groupId>
      <artifactId>undertow-servlet</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>sluice-agent-classes</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <id>jakarta</id>
            <phase>package</phase>
          </execution>
          <execution>
            <id>bundle</id>
            <phase>package</phase>
            <configuration>
              <outputFile>${project.build.directory}/bundle.jar</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <!-- Only the two outer layers stay where a class loader looks. -->
          <execution>
            <id>layers</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <property name="bundle" value="${project.build.directory}/bundle.jar"/>
                <property name="outer" value="dev/sluice/launch/**,dev/sluice/boot/**"/>
                <!-- With fixed timestamps, Ant would take an old jar for up to date. -->
                <delete file="${project.build.directory}/sluice-agent.jar"/>
                <!-- A local time, since a jar stores one: an instant would vary with the builder's zone. -->
                <jar destfile="${project.build.directory}/sluice-agent.jar" filesonly="true"
                     modificationtime="12/20/2026 12:00 AM">
                  <zipfileset src="${bundle}" includes="${outer}"/>
                  <zipfileset src="${bundle}" excludes="${outer}" prefix="META-INF/sluice"/>
                  <manifest>
                    <attribute name="Premain-Class" value="dev.sluice.launch.Launcher"/>
                    <attribute name="Agent-Class" value="dev.sluice.launch.Launcher"/>
                    <attribute name="Can-Retransform-Classes" value="true"/>
                    <attribute name="Implementation-Version" value="${project.version}"/>
                  </manifest>
                </jar>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
