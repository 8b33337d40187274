<?xml version="1.0" encoding="UTF-8"?>
<!-- The whole program of the child JVM, which ExtractorProcess unpacks. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>extractor</id>
  <formats><format>zip</format></formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <files><file><source>src/assembly/arguments</source></file></files>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/tika</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
    <fileSet>
      <directory>${project.build.outputDirectory}</directory>
      <outputDirectory>classes</outputDirectory>
      <includes><include>io/**</include></includes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <includes><include>io.casemap:casemap-mail</include></includes>
      <useProjectArtifact>false</useProjectArtifact>
      <outputDirectory>classes</outputDirectory>
      <unpack>true</unpack>
      <unpackOptions><includes><include>io/casemap/mail/internal/files/**</include></includes></unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
