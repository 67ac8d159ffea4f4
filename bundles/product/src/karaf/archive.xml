<?xml version="1.0" encoding="UTF-8"?>
<!-- A Karaf archive: the feature, and a Maven repository with every bundle that it names. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>karaf</id>
  <formats>
    <format>jar</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.build.directory}/repository</directory>
      <outputDirectory>repository</outputDirectory>
      <includes>
        <include>**/*.jar</include>
      </includes>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>${project.build.directory}/features.xml</source>
      <outputDirectory>repository/org/esscher/esscher-product/${project.version}</outputDirectory>
      <destName>esscher-product-${project.version}-features.xml</destName>
    </file>
  </files>
</assembly>
