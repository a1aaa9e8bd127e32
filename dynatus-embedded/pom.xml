<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.dynatus</groupId>
    <artifactId>dynatus-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>dynatus-embedded</artifactId>
  <name>Dynatus Embedded</name>
  <description>Starts a local DynamoDB-compatible engine without Docker.</description>

  <properties>
    <module.name>io.dynatus.embedded</module.name>
    <japicmp.skip>false</japicmp.skip>
    <dynoxide.version>1.2.1</dynoxide.version>
    <!-- Comma-separated; "host" is the machine that builds. A release lists every platform. -->
    <dynoxide.platforms>host</dynoxide.platforms>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.jspecify</groupId>
      <artifactId>jspecify</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <executions>
          <execution>
            <id>fetch-dynoxide</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <ant antfile="${project.basedir}/src/build/dynoxide.xml">
                  <property name="version" value="${dynoxide.version}"/>
                  <property name="platforms" value="${dynoxide.platforms}"/>
                  <property name="work" value="${project.build.directory}/dynoxide"/>
                  <property name="out" value="${project.build.outputDirectory}/io/dynatus/embedded"/>
                </ant>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
