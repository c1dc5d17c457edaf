<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps that the jobs inherit. Artifacts read the job's parameters themselves, so no expression ever holds one.
     Bad items are data, never skips: a JSL skip moves the checkpoint past items that are not yet written. -->
<job id="steps" abstract="true" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <step id="chunked" abstract="true">
    <properties>
      <!-- A week: one item on a large model can take longer than the default of 180 s. -->
      <property name="jakarta.transaction.global.timeout" value="604800"/>
      <property name="chunkItems" value="500"/>
    </properties>
    <listeners>
      <listener ref="stepReporter"/>
    </listeners>
  </step>

  <step id="extract" parent="chunked" abstract="true">
    <chunk checkpoint-policy="custom">
      <reader ref="articleReader"/>
      <processor ref="extractionProcessor"/>
      <writer ref="taxonWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <step id="reconcile" parent="chunked" abstract="true">
    <chunk checkpoint-policy="custom">
      <reader ref="reconciliationReader"/>
      <writer ref="reconciliationWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <step id="translate" parent="chunked" abstract="true">
    <chunk checkpoint-policy="custom">
      <reader ref="untranslatedTaxonReader"/>
      <processor ref="translationProcessor"/>
      <writer ref="revisionWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <step id="validate" parent="chunked" abstract="true">
    <chunk checkpoint-policy="custom">
      <reader ref="storedTaxonReader"/>
      <processor ref="validationProcessor"/>
      <writer ref="revisionWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <step id="export" parent="chunked" abstract="true">
    <chunk checkpoint-policy="custom">
      <reader ref="exportReader"/>
      <processor ref="exportProcessor"/>
      <writer ref="tableWriter"/>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>
</job>
