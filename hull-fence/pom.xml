<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.hullstream</groupId>
    <artifactId>hullstream</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>hull-fence</artifactId>
  <description>Drawn shapes and their index, with no Flink.</description>

  <properties>
    <module.name>io.hullstream.fence</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.hullstream</groupId>
      <artifactId>hull-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.hullstream</groupId>
      <artifactId>hull-wkt</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.hullstream</groupId>
      <artifactId>hull-core</artifactId>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.google.geometry</groupId>
      <artifactId>s2-geometry</artifactId>
      <scope>test</scope>
    </dependency>
    <!-- The version that Flink falls back on for a type that it does not know. -->
    <dependency>
      <groupId>com.esotericsoftware</groupId>
      <artifactId>kryo</artifactId>
      <version>5.6.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
