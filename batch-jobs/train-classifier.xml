<?xml version="1.0" encoding="UTF-8"?>
<job id="train-classifier" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>
  <step id="train" parent="chunked" jsl-name="steps">
    <chunk checkpoint-policy="custom">
      <reader ref="trainingReader"/>
      <processor ref="trainingProcessor"/>
      <writer ref="classifierWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>
</job>
