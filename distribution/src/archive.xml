<?xml version="1.0" encoding="UTF-8"?>
<!-- Every mode is stated, so that the builder's umask leaves no trace. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <files>
    <file>
      <source>src/archive/bin/sluice</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>755</fileMode>
    </file>
    <file>
      <source>src/archive/bin/sluice.bat</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>644</fileMode>
      <lineEnding>crlf</lineEnding>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <directory>${contents}</directory>
      <outputDirectory/>
      <fileMode>644</fileMode>
      <directoryMode>755</directoryMode>
    </fileSet>
  </fileSets>
</assembly>
