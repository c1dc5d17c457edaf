<?xml version="1.0" encoding="UTF-8"?>
<job id="translate-taxa" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Translate the descriptions in a store into features, and validate them."/>
  </properties>
  <step id="translate" parent="translate" jsl-name="steps" next="validate"/>
  <step id="validate" parent="validate" jsl-name="steps"/>
</job>
