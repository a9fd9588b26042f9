<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.ictal</groupId>
    <artifactId>ictal</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>ictal-models</artifactId>
  <description>The recipes and trained models that ship, as class-path resources.</description>

  <build>
    <resources>
      <resource>
        <directory>${project.basedir}</directory>
        <targetPath>org/ictal/shipped</targetPath>
        <includes>
          <include>*.ictal</include>
          <include>*.recipe</include>
        </includes>
      </resource>
    </resources>
  </build>
</project>
