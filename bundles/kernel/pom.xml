<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-kernel</artifactId>
  <description>The mixture model, the Esscher transform, portfolio selection and the Java entry point</description>

  <properties>
    <module.name>org.esscher.kernel</module.name>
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
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-simple</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-sampling</artifactId>
    </dependency>
    <!-- Programs that depend on the kernel alone count on these. The kernel names none of their classes. -->
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-filters</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-rules</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-optimizer-sqp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-optimizer-nelder-mead</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-risk-measures</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-pricer-quadrature</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-subordinator-cts</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-subordinator-gig</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
