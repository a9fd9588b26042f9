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

  <artifactId>ictal-host-tools</artifactId>
  <description>File readers, training, evaluation, reports and the command line.</description>

  <properties>
    <main.class>org.ictal.host.cli.Main</main.class>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ictal</groupId>
      <artifactId>ictal-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ictal</groupId>
      <artifactId>ictal-models</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ictal</groupId>
      <artifactId>ictal-recording</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ictal</groupId>
      <artifactId>ictal-firmware</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ictal</groupId>
      <artifactId>ictal-emulators</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-fdense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
      <version>3.6.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
