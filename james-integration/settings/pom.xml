<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.casemap</groupId>
    <artifactId>casemap-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>casemap-settings</artifactId>
  <name>casemap settings</name>
  <description>Reads and checks casemap.properties, for the plugin and the command line.</description>

  <properties>
    <module.name>io.casemap.settings</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-sieve</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-documents</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-index</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The oldest that a supported James has, since the plugin uses the server's copy. -->
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-configuration2</artifactId>
      <version>2.8.0</version>
      <!-- commons-text needs a later one, and brings it. -->
      <exclusions>
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>commons-lang3</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
      <version>1.14.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>module-directions</id>
            <goals><goal>enforce</goal></goals>
            <configuration>
              <rules>
                <bannedDependencies>
                  <message>See docs/architecture.md for what this module may depend on.</message>
                  <searchTransitive>false</searchTransitive>
                  <excludes><exclude>*</exclude></excludes>
                  <includes>
                    <include>*:*:*:*:test</include>
                    <include>org.jspecify:jspecify:*:*:provided</include>
                    <include>io.casemap:casemap-sieve</include>
                    <include>io.casemap:casemap-documents</include>
                    <include>io.casemap:casemap-index</include>
                    <include>org.apache.commons:commons-configuration2</include>
                    <include>org.apache.commons:commons-text</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin><artifactId>maven-source-plugin</artifactId></plugin>
    </plugins>
  </build>
</project>
