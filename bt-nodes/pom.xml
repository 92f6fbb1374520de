<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.rowan</groupId>
    <artifactId>rowan</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>bt-nodes</artifactId>
  <description>Robot nodes, the capabilities they call, maps, perception and search.</description>

  <dependencies>
    <dependency>
      <groupId>dev.rowan</groupId>
      <artifactId>bt-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
