<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-cli</artifactId>
  <description>The command line</description>

  <properties>
    <module.name>org.esscher.cli</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-run</artifactId>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <bndfile>bnd.bnd</bndfile>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
