<?xml version="1.0" encoding="UTF-8"?>
<!-- The manual's Java examples. After installing casemap, run: mvn -q compile exec:java -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>casemap-examples</artifactId>
  <version>1</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.casemap</groupId>
        <artifactId>casemap-bom</artifactId>
        <version>1.3.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>comparator-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-mail</artifactId>
    </dependency>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-sieve</artifactId>
    </dependency>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-jakarta-mail</artifactId>
    </dependency>
    <dependency>
      <groupId>org.eclipse.angus</groupId>
      <artifactId>angus-mail</artifactId>
      <version>2.0.5</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
      <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration><mainClass>example.Examples</mainClass></configuration>
      </plugin>
    </plugins>
  </build>
</project>
