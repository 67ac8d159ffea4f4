<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-optimizer-nelder-mead</artifactId>
  <description>The Nelder-Mead simplex method, for problems of many variables</description>

  <properties>
    <module.name>org.esscher.optimizer.neldermead</module.name>
    <test.fixtures>../src/fixtures/java</test.fixtures>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
