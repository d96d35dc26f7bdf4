<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.sluice</groupId>
    <artifactId>sluice-frameworks</artifactId>
    <version>0.2.0</version>
    <relativePath>pom.xml</relativePath>
  </parent>
  <artifactId>activemq</artifactId>
  <packaging>pom</packaging>
  <dependencies>
    <dependency>
      <groupId>org.apache.activemq</groupId>
      <artifactId>activemq-web-console</artifactId>
      <version>5.18.3</version>
      <type>war</type>
    </dependency>
  </dependencies>
</project>
