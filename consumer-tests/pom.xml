<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.dynatus</groupId>
    <artifactId>dynatus-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>dynatus-consumer-tests</artifactId>
  <packaging>pom</packaging>
  <name>Dynatus Consumer Tests</name>
  <description>Builds projects that know only the installed artifacts.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- A second JDK for the run on another Java version. -->
    <other.java.home>${java.home}</other.java.home>
  </properties>

  <!-- These make the reactor install the artifacts first. -->
  <dependencies>
    <dependency>
      <groupId>io.dynatus</groupId>
      <artifactId>dynatus-spring-boot-starter</artifactId>
    </dependency>
    <dependency>
      <groupId>io.dynatus</groupId>
      <artifactId>dynatus-embedded</artifactId>
    </dependency>
    <dependency>
      <groupId>io.dynatus</groupId>
      <artifactId>dynatus-maven-plugin</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <configuration>
          <cloneProjectsTo>${project.build.directory}/it</cloneProjectsTo>
          <streamLogsOnFailures>true</streamLogsOnFailures>
          <parallelThreads>2</parallelThreads>
          <mavenOpts>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</mavenOpts>
          <filterProperties>
            <other.jvm>${other.java.home}/bin/java</other.jvm>
          </filterProperties>
          <goals>
            <goal>test</goal>
          </goals>
          <properties>
            <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
          </properties>
          <environmentVariables>
            <AWS_EC2_METADATA_DISABLED>true</AWS_EC2_METADATA_DISABLED>
            <AWS_ACCESS_KEY_ID>test</AWS_ACCESS_KEY_ID>
            <AWS_SECRET_ACCESS_KEY>test</AWS_SECRET_ACCESS_KEY>
            <AWS_REGION>us-east-1</AWS_REGION>
          </environmentVariables>
        </configuration>
        <executions>
          <execution>
            <phase>install</phase>
            <goals>
              <goal>run</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
