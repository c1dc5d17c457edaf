<?xml version="1.0" encoding="UTF-8"?>
<job id="annotate-documents" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>
  <step id="annotate" parent="chunked" jsl-name="steps">
    <chunk checkpoint-policy="custom">
      <reader ref="articleReader"/>
      <processor ref="annotationProcessor"/>
      <writer ref="annotationWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>
</job>
