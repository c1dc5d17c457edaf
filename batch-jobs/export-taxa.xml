<?xml version="1.0" encoding="UTF-8"?>
<job id="export-taxa" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Write a store to a table, a workbook or a Darwin Core Archive."/>
  </properties>
  <step id="export" parent="export" jsl-name="steps"/>
</job>
