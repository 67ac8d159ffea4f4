<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-bndrun</artifactId>
  <packaging>pom</packaging>
  <description>Resolves the bndrun files in cnf against the jars that were just built</description>

  <properties>
    <bnd.resolve.skip>${skipTests}</bnd.resolve.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-product</artifactId>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>org.eclipse.platform</groupId>
      <artifactId>org.eclipse.osgi</artifactId>
      <version>${equinox.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.felix</groupId>
      <artifactId>org.apache.felix.framework</artifactId>
      <version>${felix.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-resolver-maven-plugin</artifactId>
        <version>${bnd.version}</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>resolve</goal>
            </goals>
          </execution>
        </executions>
        <configuration>
          <bndruns>
            <bndrun>${cnf}/equinox.bndrun</bndrun>
            <bndrun>${cnf}/felix.bndrun</bndrun>
          </bndruns>
          <!-- Copies with the lists of bundles go here. A bundle that does not resolve fails the build. -->
          <outputBndrunDir>${project.build.directory}</outputBndrunDir>
          <failOnChanges>false</failOnChanges>
          <writeOnChanges>true</writeOnChanges>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
