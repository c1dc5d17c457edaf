<?xml version="1.0" encoding="UTF-8"?>
<job id="score-model" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Measure a model's precision, recall and speed on labelled descriptions."/>
  </properties>
  <step id="score" parent="score-rows" jsl-name="steps"/>
</job>
