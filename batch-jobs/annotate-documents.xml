<?xml version="1.0" encoding="UTF-8"?>
<job id="annotate-documents" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Label raw articles, and write them as annotated text."/>
  </properties>
  <step id="annotate" parent="annotate" jsl-name="steps"/>
</job>
