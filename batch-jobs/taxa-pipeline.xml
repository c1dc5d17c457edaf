<?xml version="1.0" encoding="UTF-8"?>
<job id="taxa-pipeline" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>
  <step id="extract" parent="extract" jsl-name="steps" next="reconcile"/>
  <step id="reconcile" parent="reconcile" jsl-name="steps" next="translate"/>
  <step id="translate" parent="translate" jsl-name="steps" next="validate"/>
  <step id="validate" parent="validate" jsl-name="steps" next="output"/>
  <decision id="output" ref="outputDecider">
    <end on="NO_OUTPUT"/>
    <next on="EXPORT" to="export"/>
  </decision>
  <step id="export" parent="export" jsl-name="steps"/>
</job>
