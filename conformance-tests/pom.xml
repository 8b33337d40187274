<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.casemap</groupId>
    <artifactId>casemap-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>casemap-conformance-tests</artifactId>
  <name>casemap conformance tests</name>
  <description>Black-box tests of the built jars, over real sockets.</description>

  <properties>
    <module.name>io.casemap.conformance</module.name>
    <maven.install.skip>true</maven.install.skip>
    <skipITs>false</skipITs>
    <skip.memory>${skipITs}</skip.memory>
    <!-- .ci/run adds the second run. -->
    <skip.jpa>true</skip.jpa>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-jakarta-mail</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-documents</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-sieve</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-loader-tools</artifactId>
      <version>3.5.16</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.angus</groupId>
      <artifactId>angus-mail</artifactId>
      <version>${angus-mail.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-opensearch-node</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>rs.ltt.jmap</groupId>
      <artifactId>jmap-client</artifactId>
      <version>0.8.13</version>
      <scope>test</scope>
    </dependency>
    <!-- Only for the build order. -->
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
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
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <!-- Most of the time goes into starting servers, which takes one core each. -->
          <forkCount>2</forkCount>
          <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          <redirectTestOutputToFile>true</redirectTestOutputToFile>
          <!-- The reports name each check of a suite. -->
          <statelessTestsetReporter implementation="org.apache.maven.plugin.surefire.extensions.junit5.JUnit5Xml30StatelessReporter">
            <usePhrasedTestCaseMethodName>true</usePhrasedTestCaseMethodName>
          </statelessTestsetReporter>
          <classpathDependencyExcludes>io.casemap:casemap-cli</classpathDependencyExcludes>
          <systemPropertyVariables>
            <project.root>${maven.multiModuleProjectDirectory}</project.root>
            <fork.number>0${surefire.forkNumber}</fork.number>
            <project.version>${project.version}</project.version>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <id>memory</id>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <skipITs>${skip.memory}</skipITs>
              <!-- It runs on JPA, where mail outlasts a restart. -->
              <excludes><exclude>OpenSearchModelIT</exclude></excludes>
            </configuration>
          </execution>
          <execution>
            <!-- Once more on the JPA mailbox, but for the tests to which it makes no difference. -->
            <id>jpa</id>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <skipITs>${skip.jpa}</skipITs>
              <systemPropertyVariables><james.mailbox>jpa</james.mailbox></systemPropertyVariables>
              <reportsDirectory>${project.build.directory}/failsafe-reports/jpa</reportsDirectory>
              <summaryFile>${project.build.directory}/failsafe-reports/jpa/failsafe-summary.xml</summaryFile>
              <excludes>
                <exclude>AttachmentsIT</exclude>
                <exclude>BackEndsIT</exclude>
                <exclude>CommandLineIT</exclude>
                <exclude>DataFolderIT</exclude>
                <exclude>FormatOneIT</exclude>
                <exclude>GivenServerIT</exclude>
                <exclude>InstallIT</exclude>
                <exclude>JakartaMail*IT</exclude>
                <exclude>JmapIT</exclude>
                <exclude>LuceneLoadingIT</exclude>
                <exclude>ManualIT</exclude>
                <exclude>ModulePathIT</exclude>
                <exclude>PackagingIT</exclude>
                <exclude>PublicApiIT</exclude>
                <exclude>SettingsIT</exclude>
                <exclude>StartOrderIT</exclude>
                <exclude>SuitesIT</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration><skipIfEmpty>true</skipIfEmpty></configuration>
      </plugin>
    </plugins>
  </build>
</project>
