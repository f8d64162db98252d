<?xml version="1.0" encoding="UTF-8"?>
<!-- The jars of Spark 3.5 for Scala 2.12, on which OldSparkIT runs fe2.jar. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>lattice-fe2</groupId>
  <artifactId>spark-3.5</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.12</artifactId>
      <version>3.5.10</version>
    </dependency>
  </dependencies>
</project>
