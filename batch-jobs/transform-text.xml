<?xml version="1.0" encoding="UTF-8"?>
<job id="transform-text" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Apply ICU operations to a column of a table."/>
  </properties>
  <step id="transform" parent="transform" jsl-name="steps"/>
</job>
