<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>mellon</groupId>
    <artifactId>mellon-spring</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>mellon-spring-boot-starter-test</artifactId>
  <dependencies>
    <dependency>
      <groupId>mellon</groupId>
      <artifactId>mellon-spring-boot-starter</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-security-test</artifactId>
    </dependency>
  </dependencies>
</project>
