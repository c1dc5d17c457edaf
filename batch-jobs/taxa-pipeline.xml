<?xml version="1.0" encoding="UTF-8"?>
<job id="taxa-pipeline" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Extract taxa from articles, translate their descriptions, validate and export them."/>
  </properties>
  <step id="extract" parent="extract" jsl-name="steps" next="reconcile"/>
  <step id="reconcile" parent="reconcile" jsl-name="steps" next="translate"/>
  <step id="translate" parent="translate" jsl-name="steps" next="validate"/>
  <step id="validate" parent="validate" jsl-name="steps" next="output"/>
  <decision id="output" ref="outputDecider">
    <properties>
      <property name="output" value="#{jobParameters['output']}"/>
    </properties>
    <end on="NO_OUTPUT"/>
    <next on="EXPORT" to="export"/>
  </decision>
  <step id="export" parent="export" jsl-name="steps">
    <properties>
      <!-- The empty default makes the parameter optional. -->
      <property name="output" value="#{jobParameters['output']}?:;"/>
      <property name="extractedFrom" value="#{jobParameters['source']}"/>
    </properties>
  </step>
</job>
