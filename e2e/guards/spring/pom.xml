<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>mellon</groupId>
  <artifactId>guarded-servers</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>
  <modules>
    <module>../../../adapters/spring</module>
    <module>starter</module>
    <module>plain</module>
  </modules>
</project>
