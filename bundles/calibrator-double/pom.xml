<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-calibrator-double</artifactId>
  <description>One fit to returns and option smiles</description>

  <properties>
    <module.name>org.esscher.calibrator.joint</module.name>
    <test.fixtures>../kernel/src/fixtures/java</test.fixtures>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-kernel</artifactId>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-subordinator-gig</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-optimizer-sqp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-pricer-quadrature</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
