<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-run</artifactId>
  <description>One description of a run, and one runner</description>

  <properties>
    <module.name>org.esscher.run</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-report</artifactId>
    </dependency>
    <dependency>
      <groupId>org.tomlj</groupId>
      <artifactId>tomlj</artifactId>
      <version>2.2.0</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-optimizer-sqp</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-rules</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-risk-measures</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-subordinator-gig</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- TomlJ is no bundle, and only this one needs it. -->
            <phase>process-resources</phase>
            <goals>
              <goal>unpack-dependencies</goal>
            </goals>
            <configuration>
              <includeGroupIds>org.tomlj</includeGroupIds>
              <includes>**/*.class</includes>
              <outputDirectory>${project.build.outputDirectory}</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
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
