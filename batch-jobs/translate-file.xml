<?xml version="1.0" encoding="UTF-8"?>
<job id="translate-file" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>
  <step id="translate" parent="chunked" jsl-name="steps">
    <chunk checkpoint-policy="custom">
      <reader ref="descriptionRowReader"/>
      <processor ref="rowTranslationProcessor"/>
      <writer ref="tableWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>
</job>
