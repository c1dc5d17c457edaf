<?xml version="1.0" encoding="UTF-8"?>
<job id="extract-taxa" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>
  <step id="extract" parent="extract" jsl-name="steps" next="reconcile"/>
  <step id="reconcile" parent="reconcile" jsl-name="steps"/>
</job>
