<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sluice</groupId>
    <artifactId>sluice-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>sluice-frameworks</artifactId>
  <packaging>pom</packaging>
  <name>Sluice test frameworks</name>
  <description>Fetches each version of each framework into a folder of its own, off the tests' class path</description>

  <modules>
    <module>spring-3.2.0.xml</module>
    <module>spring-3.xml</module>
    <module>spring-4.xml</module>
    <module>spring-7.xml</module>
    <module>spring-boot-mvc.xml</module>
    <module>struts-1.2.xml</module>
    <module>struts-1.3.xml</module>
    <module>struts-2.3.1.xml</module>
    <module>struts-2.3.xml</module>
    <module>struts-7.xml</module>
    <module>jersey-2.xml</module>
    <module>jersey-4.xml</module>
    <module>resteasy-3.xml</module>
    <module>resteasy-7.xml</module>
    <module>cxf-3.xml</module>
    <module>cxf-4.xml</module>
    <module>metro-2.xml</module>
    <module>metro-4.xml</module>
    <module>activemq.xml</module>
  </modules>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.basedir}/../target/libraries/${project.artifactId}</outputDirectory>
              <includeScope>runtime</includeScope>
              <silent>true</silent>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
