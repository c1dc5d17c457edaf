<?xml version="1.0" encoding="UTF-8"?>
<job id="transform-text" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>
  <step id="transform" parent="chunked" jsl-name="steps">
    <properties>
      <property name="chunkItems" value="50000"/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="textRowReader"/>
      <processor ref="transformingProcessor"/>
      <writer ref="transformingWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>
</job>
