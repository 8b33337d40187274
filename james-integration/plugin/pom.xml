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

  <artifactId>casemap-james-plugin</artifactId>
  <name>casemap for Apache James</name>
  <description>The one jar for a James server's extensions-jars folder.</description>

  <properties>
    <module.name>io.casemap.james</module.name>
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
    <dependency>
      <groupId>io.casemap</groupId>
      <artifactId>casemap-settings</artifactId>
      <version>${project.version}</version>
      <!-- James brings these. -->
      <exclusions>
        <exclusion>
          <groupId>org.apache.commons</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>apache-mime4j-core</artifactId>
      <version>${mime4j.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>james-server-memory-app</artifactId>
      <version>${james.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>event-bus-distributed</artifactId>
      <version>${james.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.james</groupId>
      <artifactId>james-server-data-jpa</artifactId>
      <version>${james.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.derby</groupId>
      <artifactId>derby</artifactId>
      <version>${derby.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>casemap-james-plugin</finalName>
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
                    <include>io.casemap:casemap-settings</include>
                    <include>org.apache.james:apache-mime4j-core</include>
                    <include>org.apache.james:james-server-memory-app:*:*:provided</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals><goal>shade</goal></goals>
            <configuration>
              <artifactSet>
                <includes>
                  <include>io.casemap:*</include>
                  <include>org.apache.james:apache-mime4j-core</include>
                  <include>org.jsoup:jsoup</include>
                  <include>org.apache.lucene:lucene-core</include>
                  <include>com.google.code.gson:gson</include>
                  <include>com.google.re2j:re2j</include>
                </includes>
              </artifactSet>
              <relocations>
                <!-- James's own copies would be found first, and their versions vary. -->
                <relocation>
                  <pattern>com.google.gson</pattern>
                  <shadedPattern>io.casemap.james.internal.gson</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.lucene</pattern>
                  <shadedPattern>io.casemap.james.internal.lucene</shadedPattern>
                </relocation>
                <!-- casemap-documents.jar, which lies beside this jar for its Tika, has these too. -->
                <relocation>
                  <pattern>io.casemap.documents</pattern>
                  <shadedPattern>io.casemap.james.internal.documents</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jsoup</pattern>
                  <shadedPattern>io.casemap.james.internal.jsoup</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.apache.james.mime4j</pattern>
                  <shadedPattern>io.casemap.james.internal.mime4j</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>com.google.re2j</pattern>
                  <shadedPattern>io.casemap.james.internal.re2j</shadedPattern>
                </relocation>
                <!--
                  Given this module, Lucene on JDK 20 to 23 loads classes from META-INF/versions, which
                  we leave out. Renaming it makes Lucene look for a module that no JVM has.
                -->
                <relocation>
                  <pattern>jdk.incubator.vector</pattern>
                  <shadedPattern>io.casemap.james.internal.novector</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>**/module-info.class</exclude>
                    <exclude>META-INF/DEPENDENCIES</exclude>
                    <exclude>META-INF/MANIFEST.MF</exclude>
                    <exclude>META-INF/LICENSE*</exclude>
                    <exclude>META-INF/maven/**</exclude>
                    <exclude>META-INF/tika/**</exclude>
                    <exclude>META-INF/services/*.DocumentReader</exclude>
                    <exclude>META-INF/versions/**</exclude>
                    <exclude>META-INF/proguard/**</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer">
                  <projectName>casemap</projectName>
                  <addHeader>false</addHeader>
                </transformer>
                <transformer implementation="org.apache.maven.plugins.shade.resource.IncludeResourceTransformer">
                  <resource>META-INF/LICENSE</resource>
                  <file>${maven.multiModuleProjectDirectory}/LICENSE</file>
                </transformer>
              </transformers>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
