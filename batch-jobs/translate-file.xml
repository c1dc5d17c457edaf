<?xml version="1.0" encoding="UTF-8"?>
<job id="translate-file" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Translate the descriptions in a table. Its other columns pass through."/>
  </properties>
  <step id="translate" parent="translate-rows" jsl-name="steps"/>
</job>
