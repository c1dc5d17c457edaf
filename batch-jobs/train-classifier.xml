<?xml version="1.0" encoding="UTF-8"?>
<job id="train-classifier" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Learn from annotated articles to label raw text."/>
  </properties>
  <step id="train" parent="train" jsl-name="steps"/>
</job>
