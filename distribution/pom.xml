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

  <artifactId>sluice</artifactId>
  <packaging>pom</packaging>
  <name>Sluice release</name>
  <description>Access control and an audit trail for Java web applications that nobody will change</description>

  <properties>
    <contents>${project.build.directory}/contents</contents>
    <release>${project.build.directory}/release</release>
  </properties>

  <!-- What these two bundle is what the bill of materials and the notices list. -->
  <dependencies>
    <dependency>
      <groupId>dev.sluice</groupId>
      <artifactId>sluice-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.sluice</groupId>
      <artifactId>sluice-agent</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>notices</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <excludeGroupIds>dev.sluice</excludeGroupIds>
              <includes>META-INF/*LICENSE*,META-INF/*NOTICE*,META-INF/licenses/**,about.html</includes>
              <outputDirectory>${contents}/notices</outputDirectory>
              <useSubDirectoryPerArtifact>true</useSubDirectoryPerArtifact>
              <overWriteReleases>true</overWriteReleases>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.cyclonedx</groupId>
        <artifactId>cyclonedx-maven-plugin</artifactId>
        <version>2.9.3</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>makeBom</goal>
            </goals>
            <configuration>
              <projectType>application</projectType>
              <includeProvidedScope>false</includeProvidedScope>
              <!-- Some libraries carry no copy of their licence. -->
              <includeLicenseText>true</includeLicenseText>
              <outputDirectory>${contents}</outputDirectory>
              <outputName>sluice.cdx</outputName>
              <outputFormat>json</outputFormat>
              <skipAttach>true</skipAttach>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/archive.xml</descriptor>
              </descriptors>
              <outputDirectory>${release}</outputDirectory>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <tarLongFileMode>gnu</tarLongFileMode>
              <archiverConfig>
                <defaultDirectoryMode>0755</defaultDirectoryMode>
              </archiverConfig>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.vafer</groupId>
        <artifactId>jdeb</artifactId>
        <version>1.15</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>jdeb</goal>
            </goals>
            <configuration>
              <deb>${release}/sluice_${project.version}_all.deb</deb>
              <controlDir>${project.basedir}/src/debian</controlDir>
              <skipPOMs>false</skipPOMs>
              <attach>false</attach>
              <dataSet>
                <data>
                  <type>archive</type>
                  <src>${release}/${project.build.finalName}.tar.gz</src>
                  <mapper>
                    <type>perm</type>
                    <strip>1</strip>
                    <prefix>/usr/share/sluice</prefix>
                    <user>root</user>
                    <group>root</group>
                  </mapper>
                </data>
                <data>
                  <type>link</type>
                  <linkName>/usr/bin/sluice</linkName>
                  <linkTarget>../share/sluice/bin/sluice</linkTarget>
                </data>
                <data>
                  <type>link</type>
                  <linkName>/usr/share/doc/sluice</linkName>
                  <linkTarget>../sluice/docs</linkTarget>
                </data>
                <data>
                  <type>link</type>
                  <linkName>/usr/share/bash-completion/completions/sluice</linkName>
                  <linkTarget>../../sluice/completion/sluice.bash</linkTarget>
                </data>
                <data>
                  <type>link</type>
                  <linkName>/usr/share/zsh/vendor-completions/_sluice</linkName>
                  <linkTarget>../../sluice/completion/_sluice</linkTarget>
                </data>
              </dataSet>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- Last, so that the checksums come after what they are of. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <executions>
          <execution>
            <id>gather</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <delete dir="${contents}"/>
                <delete dir="${release}"/>
                <copy todir="${contents}">
                  <fileset dir=".." includes="README.md docs/**"/>
                  <fileset dir="src/archive" includes="completion/*"/>
                  <fileset dir="../cli/src/main/resources/bundled" includes="sluice.schema.json"/>
                </copy>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>jars</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${contents}/lib" file="../cli/target/sluice.jar"/>
                <copy todir="${contents}/lib" file="../tomcat-valve/target/sluice-valve.jar"/>
                <copy todir="${contents}/lib" file="../agent/target/sluice-agent.jar"/>
                <!-- These three are under the Apache License 2.0, and carry no copy of it. -->
                <first id="apache"><fileset dir="${contents}/notices" includes="commons-csv-*/META-INF/LICENSE.txt"/></first>
                <dirset id="jose4j" dir="${contents}/notices" includes="jose4j-*"/>
                <dirset id="picocli" dir="${contents}/notices" includes="picocli-*"/>
                <dirset id="snakeyaml" dir="${contents}/notices" includes="snakeyaml-*"/>
                <copy file="${toString:apache}" todir="${contents}/notices/${toString:jose4j}/META-INF"/>
                <copy file="${toString:apache}" todir="${contents}/notices/${toString:picocli}/META-INF"/>
                <copy file="${toString:apache}" todir="${contents}/notices/${toString:snakeyaml}/META-INF"/>
                <!-- The Eclipse compiler states its licence on a page of its own. -->
                <dirset id="ecj" dir="${contents}/notices" includes="ecj-*"/>
                <move file="${contents}/notices/${toString:ecj}/about.html" tofile="${contents}/notices/${toString:ecj}/META-INF/LICENSE.html"/>
                <java classname="picocli.AutoComplete" classpath="${contents}/lib/sluice.jar" fork="true" failonerror="true">
                  <jvmarg value="-Dpicocli.autocomplete.systemExitOnError"/>
                  <arg value="--completionScript=${contents}/completion/sluice.bash"/>
                  <arg value="dev.sluice.cli.Main"/>
                </java>
              </target>
            </configuration>
          </execution>
          <execution>
            <id>checksums</id>
            <phase>package</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <checksum algorithm="SHA-256" fileext=".sha256" format="MD5SUM">
                  <fileset dir="${release}"/>
                </checksum>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
