<?xml version="1.0" encoding="UTF-8"?>
<job id="translate-taxa" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>
  <step id="translate" parent="translate" jsl-name="steps" next="validate"/>
  <step id="validate" parent="validate" jsl-name="steps"/>
</job>
