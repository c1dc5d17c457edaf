<?xml version="1.0" encoding="UTF-8"?>
<job id="export-taxa" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>
  <step id="export" parent="export" jsl-name="steps"/>
</job>
