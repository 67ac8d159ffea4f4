<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.esscher</groupId>
    <artifactId>esscher-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>esscher-report</artifactId>
  <description>Self-contained HTML reports</description>

  <properties>
    <module.name>org.esscher.report</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.esscher</groupId>
      <artifactId>esscher-io</artifactId>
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
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <version>${jackson.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- Every report carries the chart library, so that it opens offline. -->
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <overWriteReleases>true</overWriteReleases>
              <artifactItems>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>echarts</artifactId>
                  <version>5.3.1</version>
                  <includes>**/5.3.1/dist/echarts.min.js</includes>
                  <outputDirectory>${project.build.outputDirectory}/org/esscher/report</outputDirectory>
                  <fileMappers>
                    <fileMapper implementation="org.codehaus.plexus.components.io.filemappers.FlattenFileMapper"/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
