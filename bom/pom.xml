<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose versions of test libraries would reach each project that imports it. -->
  <groupId>io.casemap</groupId>
  <artifactId>casemap-bom</artifactId>
  <version>1.3.0</version>
  <packaging>pom</packaging>
  <name>casemap BOM</name>
  <description>One version for all of casemap's libraries.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.casemap</groupId>
        <artifactId>comparator-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.casemap</groupId>
        <artifactId>casemap-mail</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.casemap</groupId>
        <artifactId>casemap-documents</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.casemap</groupId>
        <artifactId>casemap-sieve</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.casemap</groupId>
        <artifactId>casemap-jakarta-mail</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <pluginManagement>
      <plugins>
        <plugin><artifactId>maven-clean-plugin</artifactId><version>3.5.0</version></plugin>
        <plugin><artifactId>maven-install-plugin</artifactId><version>3.1.4</version></plugin>
        <plugin>
          <!-- So that "mvn spotless:apply" can pass through this module. -->
          <groupId>com.diffplug.spotless</groupId>
          <artifactId>spotless-maven-plugin</artifactId>
          <version>3.11.0</version>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
