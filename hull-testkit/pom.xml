<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hullstream</groupId>
    <artifactId>hullstream</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>hull-testkit</artifactId>
  <description>Runs a Flink job in a test, step by step and with no sleeping.</description>

  <properties>
    <module.name>io.hullstream.testkit</module.name>
  </properties>

  <dependencies>
    <!-- Users name both in their own version of Flink. -->
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-streaming-java</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.flink</groupId>
      <artifactId>flink-test-utils</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.hullstream</groupId>
      <artifactId>hull-flink</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.hullstream</groupId>
      <artifactId>hull-fence</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.hullstream</groupId>
      <artifactId>hull-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
