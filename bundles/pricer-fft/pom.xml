<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-pricer-fft</artifactId>
  <description>European options by the Carr-Madan FFT</description>

  <properties>
    <module.name>org.esscher.pricer.fft</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-jtransforms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
  </dependencies>
</project>
