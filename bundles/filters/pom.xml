<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-filters</artifactId>
  <description>The filters that rescale each asset's returns by its own volatility</description>

  <properties>
    <module.name>org.esscher.filters</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-optimizer-sqp</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
