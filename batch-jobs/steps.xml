<?xml version="1.0" encoding="UTF-8"?>
<!-- The steps that jobs are made of. A step's properties are its inputs: each is described in inputs.json, takes the
     job parameter named here unless a job says otherwise, and is handed on to the artifacts that use it.
     Bad items are data, never skips: a JSL skip moves the checkpoint past items that are not yet written. -->
<job id="steps" abstract="true" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <listeners>
    <listener ref="jobReporter"/>
  </listeners>

  <!-- What all steps have. The server sets the parameters that begin with an underscore. -->
  <step id="reported" abstract="true">
    <properties>
      <property name="maxProblems" value="#{jobParameters['maxProblems']}"/>
      <property name="run" value="#{jobParameters['_run']}"/>
      <property name="node" value="#{jobParameters['_node']}"/>
      <property name="chunkItems" value="500"/>
      <!-- A week: one item on a large model can take longer than the default of 180 s. -->
      <property name="jakarta.transaction.global.timeout" value="604800"/>
    </properties>
    <listeners>
      <listener ref="stepReporter"/>
    </listeners>
  </step>

  <!-- What the steps that use a model have. -->
  <step id="modelled" parent="reported" abstract="true">
    <properties>
      <property name="model" value="#{jobParameters['model']}"/>
      <property name="adapter" value="#{jobParameters['adapter']}"/>
      <property name="prompt" value="#{jobParameters['prompt']}"/>
      <property name="maxLength" value="#{jobParameters['maxLength']}"/>
      <property name="maxNewTokens" value="#{jobParameters['maxNewTokens']}"/>
      <property name="batchSize" value="#{jobParameters['batchSize']}"/>
      <property name="device" value="#{jobParameters['device']}"/>
      <property name="grounding" value="#{jobParameters['grounding']}"/>
      <property name="vocabulary" value="#{jobParameters['vocabulary']}"/>
      <property name="transform" value="#{jobParameters['transform']}"/>
      <property name="translator" value="#{jobParameters['translator']}"/>
    </properties>
  </step>

  <!-- Articles to taxa in a store. -->
  <step id="extract" parent="reported" abstract="true">
    <properties>
      <property name="source" value="#{jobParameters['source']}"/>
      <property name="attachments" value="#{jobParameters['attachments']}"/>
      <property name="classifier" value="#{jobParameters['classifier']}"/>
      <property name="encoding" value="#{jobParameters['encoding']}"/>
      <property name="store" value="#{jobParameters['store']}"/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="articleReader">
        <properties>
          <property name="source" value="#{jobProperties['source']}"/>
          <property name="attachments" value="#{jobProperties['attachments']}"/>
          <property name="classifier" value="#{jobProperties['classifier']}"/>
          <property name="encoding" value="#{jobProperties['encoding']}"/>
        </properties>
      </reader>
      <processor ref="extractionProcessor"/>
      <writer ref="taxonWriter">
        <properties>
          <property name="source" value="#{jobProperties['source']}"/>
          <property name="store" value="#{jobProperties['store']}"/>
        </properties>
      </writer>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <!-- Deals with the stored taxa that the extraction before it did not find again. -->
  <step id="reconcile" parent="reported" abstract="true">
    <properties>
      <property name="follows" value="extract"/>
      <property name="source" value="#{jobParameters['source']}"/>
      <property name="attachments" value="#{jobParameters['attachments']}"/>
      <property name="classifier" value="#{jobParameters['classifier']}"/>
      <property name="store" value="#{jobParameters['store']}"/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="storedTaxonReader">
        <properties>
          <property name="store" value="#{jobProperties['store']}"/>
        </properties>
      </reader>
      <writer ref="reconciliationWriter">
        <properties>
          <property name="source" value="#{jobProperties['source']}"/>
          <property name="attachments" value="#{jobProperties['attachments']}"/>
          <property name="classifier" value="#{jobProperties['classifier']}"/>
          <property name="store" value="#{jobProperties['store']}"/>
        </properties>
      </writer>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <!-- Descriptions in a store to features. -->
  <step id="translate" parent="modelled" abstract="true">
    <properties>
      <property name="store" value="#{jobParameters['store']}"/>
      <property name="pattern" value="#{jobParameters['pattern']}"/>
      <property name="limit" value="#{jobParameters['limit']}"/>
      <property name="redo" value="#{jobParameters['redo']}"/>
      <property name="outputColumn" value="#{jobParameters['outputColumn']}"/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="untranslatedTaxonReader">
        <properties>
          <property name="store" value="#{jobProperties['store']}"/>
          <property name="pattern" value="#{jobProperties['pattern']}"/>
          <property name="limit" value="#{jobProperties['limit']}"/>
          <property name="redo" value="#{jobProperties['redo']}"/>
          <property name="outputColumn" value="#{jobProperties['outputColumn']}"/>
          <property name="model" value="#{jobProperties['model']}"/>
          <property name="adapter" value="#{jobProperties['adapter']}"/>
          <property name="prompt" value="#{jobProperties['prompt']}"/>
          <property name="maxLength" value="#{jobProperties['maxLength']}"/>
          <property name="maxNewTokens" value="#{jobProperties['maxNewTokens']}"/>
          <property name="batchSize" value="#{jobProperties['batchSize']}"/>
          <property name="device" value="#{jobProperties['device']}"/>
          <property name="grounding" value="#{jobProperties['grounding']}"/>
          <property name="vocabulary" value="#{jobProperties['vocabulary']}"/>
          <property name="transform" value="#{jobProperties['transform']}"/>
          <property name="translator" value="#{jobProperties['translator']}"/>
        </properties>
      </reader>
      <processor ref="translationProcessor">
        <properties>
          <property name="outputColumn" value="#{jobProperties['outputColumn']}"/>
        </properties>
      </processor>
      <writer ref="revisionWriter">
        <properties>
          <property name="store" value="#{jobProperties['store']}"/>
        </properties>
      </writer>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <!-- Judges the features in a store against their descriptions. -->
  <step id="validate" parent="reported" abstract="true">
    <properties>
      <property name="store" value="#{jobParameters['store']}"/>
      <property name="pattern" value="#{jobParameters['pattern']}"/>
      <property name="outputColumn" value="#{jobParameters['outputColumn']}"/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="storedTaxonReader">
        <properties>
          <property name="store" value="#{jobProperties['store']}"/>
          <property name="pattern" value="#{jobProperties['pattern']}"/>
        </properties>
      </reader>
      <processor ref="validationProcessor">
        <properties>
          <property name="outputColumn" value="#{jobProperties['outputColumn']}"/>
        </properties>
      </processor>
      <writer ref="revisionWriter">
        <properties>
          <property name="store" value="#{jobProperties['store']}"/>
        </properties>
      </writer>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <!-- A store to a table. -->
  <step id="export" parent="reported" abstract="true">
    <properties>
      <property name="store" value="#{jobParameters['store']}"/>
      <property name="pattern" value="#{jobParameters['pattern']}"/>
      <property name="validOnly" value="#{jobParameters['validOnly']}"/>
      <property name="outputColumn" value="#{jobParameters['outputColumn']}"/>
      <property name="output" value="#{jobParameters['output']}"/>
      <property name="format" value="#{jobParameters['format']}"/>
      <property name="layout" value="#{jobParameters['layout']}"/>
      <property name="terms" value="#{jobParameters['terms']}"/>
      <property name="characters" value="#{jobParameters['characters']}"/>
      <property name="extractedFrom" value=""/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="storedTaxonReader">
        <properties>
          <property name="store" value="#{jobProperties['store']}"/>
          <property name="pattern" value="#{jobProperties['pattern']}"/>
        </properties>
      </reader>
      <processor ref="exportProcessor">
        <properties>
          <property name="validOnly" value="#{jobProperties['validOnly']}"/>
          <property name="outputColumn" value="#{jobProperties['outputColumn']}"/>
          <property name="extractedFrom" value="#{jobProperties['extractedFrom']}"/>
        </properties>
      </processor>
      <writer ref="exportWriter">
        <properties>
          <property name="store" value="#{jobProperties['store']}"/>
          <property name="outputColumn" value="#{jobProperties['outputColumn']}"/>
          <property name="output" value="#{jobProperties['output']}"/>
          <property name="format" value="#{jobProperties['format']}"/>
          <property name="layout" value="#{jobProperties['layout']}"/>
          <property name="terms" value="#{jobProperties['terms']}"/>
          <property name="characters" value="#{jobProperties['characters']}"/>
        </properties>
      </writer>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <!-- A table with descriptions to a table with features. -->
  <step id="translate-rows" parent="modelled" abstract="true">
    <properties>
      <property name="input" value="#{jobParameters['input']}"/>
      <property name="encoding" value="#{jobParameters['encoding']}"/>
      <property name="descriptionColumn" value="#{jobParameters['descriptionColumn']}"/>
      <property name="outputColumn" value="#{jobParameters['outputColumn']}"/>
      <property name="output" value="#{jobParameters['output']}"/>
      <property name="format" value="#{jobParameters['format']}"/>
      <property name="layout" value="#{jobParameters['layout']}"/>
      <property name="terms" value="#{jobParameters['terms']}"/>
      <property name="characters" value="#{jobParameters['characters']}"/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="descriptionRowReader">
        <properties>
          <property name="input" value="#{jobProperties['input']}"/>
          <property name="encoding" value="#{jobProperties['encoding']}"/>
          <property name="descriptionColumn" value="#{jobProperties['descriptionColumn']}"/>
          <property name="model" value="#{jobProperties['model']}"/>
          <property name="adapter" value="#{jobProperties['adapter']}"/>
          <property name="prompt" value="#{jobProperties['prompt']}"/>
          <property name="maxLength" value="#{jobProperties['maxLength']}"/>
          <property name="maxNewTokens" value="#{jobProperties['maxNewTokens']}"/>
          <property name="batchSize" value="#{jobProperties['batchSize']}"/>
          <property name="device" value="#{jobProperties['device']}"/>
          <property name="grounding" value="#{jobProperties['grounding']}"/>
          <property name="vocabulary" value="#{jobProperties['vocabulary']}"/>
          <property name="transform" value="#{jobProperties['transform']}"/>
          <property name="translator" value="#{jobProperties['translator']}"/>
        </properties>
      </reader>
      <processor ref="rowValidationProcessor"/>
      <writer ref="describedRowWriter">
        <properties>
          <property name="outputColumn" value="#{jobProperties['outputColumn']}"/>
          <property name="output" value="#{jobProperties['output']}"/>
          <property name="format" value="#{jobProperties['format']}"/>
          <property name="layout" value="#{jobProperties['layout']}"/>
          <property name="terms" value="#{jobProperties['terms']}"/>
          <property name="characters" value="#{jobProperties['characters']}"/>
        </properties>
      </writer>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <!-- Applies ICU operations to a table's column. -->
  <step id="transform" parent="reported" abstract="true">
    <properties>
      <property name="input" value="#{jobParameters['input']}"/>
      <property name="encoding" value="#{jobParameters['encoding']}"/>
      <property name="column" value="#{jobParameters['column']}"/>
      <property name="operations" value="#{jobParameters['transform']}"/>
      <property name="resultColumn" value="#{jobParameters['outputColumn']}"/>
      <property name="onError" value="#{jobParameters['onError']}"/>
      <property name="output" value="#{jobParameters['output']}"/>
      <property name="format" value="#{jobParameters['format']}"/>
      <property name="chunkItems" value="50000"/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="textRowReader">
        <properties>
          <property name="input" value="#{jobProperties['input']}"/>
          <property name="encoding" value="#{jobProperties['encoding']}"/>
          <property name="column" value="#{jobProperties['column']}"/>
        </properties>
      </reader>
      <processor ref="transformingProcessor"/>
      <writer ref="transformingWriter">
        <properties>
          <property name="operations" value="#{jobProperties['operations']}"/>
          <property name="resultColumn" value="#{jobProperties['resultColumn']}"/>
          <property name="onError" value="#{jobProperties['onError']}"/>
          <property name="output" value="#{jobProperties['output']}"/>
          <property name="format" value="#{jobProperties['format']}"/>
        </properties>
      </writer>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>

  <!-- Annotated articles to a classifier. -->
  <step id="train" parent="reported" abstract="true">
    <properties>
      <property name="source" value="#{jobParameters['source']}"/>
      <property name="attachments" value="#{jobParameters['attachments']}"/>
      <property name="encoding" value="#{jobParameters['encoding']}"/>
      <property name="classifierOutput" value="#{jobParameters['classifier']}"/>
    </properties>
    <batchlet ref="trainingBatchlet">
      <properties>
        <property name="source" value="#{jobProperties['source']}"/>
        <property name="attachments" value="#{jobProperties['attachments']}"/>
        <property name="encoding" value="#{jobProperties['encoding']}"/>
        <property name="classifierOutput" value="#{jobProperties['classifierOutput']}"/>
      </properties>
    </batchlet>
  </step>

  <!-- A model's scores on a table of labelled descriptions. -->
  <step id="score-rows" parent="modelled" abstract="true">
    <properties>
      <property name="input" value="#{jobParameters['input']}"/>
      <property name="encoding" value="#{jobParameters['encoding']}"/>
      <property name="descriptionColumn" value="#{jobParameters['descriptionColumn']}"/>
    </properties>
    <batchlet ref="scoringBatchlet">
      <properties>
        <property name="input" value="#{jobProperties['input']}"/>
        <property name="encoding" value="#{jobProperties['encoding']}"/>
        <property name="descriptionColumn" value="#{jobProperties['descriptionColumn']}"/>
        <property name="model" value="#{jobProperties['model']}"/>
        <property name="adapter" value="#{jobProperties['adapter']}"/>
        <property name="prompt" value="#{jobProperties['prompt']}"/>
        <property name="maxLength" value="#{jobProperties['maxLength']}"/>
        <property name="maxNewTokens" value="#{jobProperties['maxNewTokens']}"/>
        <property name="batchSize" value="#{jobProperties['batchSize']}"/>
        <property name="device" value="#{jobProperties['device']}"/>
        <property name="grounding" value="#{jobProperties['grounding']}"/>
        <property name="vocabulary" value="#{jobProperties['vocabulary']}"/>
        <property name="transform" value="#{jobProperties['transform']}"/>
        <property name="translator" value="#{jobProperties['translator']}"/>
      </properties>
    </batchlet>
  </step>

  <!-- Raw articles to annotated ones. -->
  <step id="annotate" parent="reported" abstract="true">
    <properties>
      <property name="source" value="#{jobParameters['source']}"/>
      <property name="attachments" value="#{jobParameters['attachments']}"/>
      <property name="classifier" value="#{jobParameters['classifier']}"/>
      <property name="encoding" value="#{jobParameters['encoding']}"/>
      <property name="annotationFolder" value="#{jobParameters['output']}"/>
    </properties>
    <chunk checkpoint-policy="custom">
      <reader ref="rawArticleReader">
        <properties>
          <property name="classifier" value="#{jobProperties['classifier']}"/>
          <property name="source" value="#{jobProperties['source']}"/>
          <property name="attachments" value="#{jobProperties['attachments']}"/>
          <property name="encoding" value="#{jobProperties['encoding']}"/>
        </properties>
      </reader>
      <processor ref="annotationProcessor"/>
      <writer ref="annotationWriter">
        <properties>
          <property name="source" value="#{jobProperties['source']}"/>
          <property name="annotationFolder" value="#{jobProperties['annotationFolder']}"/>
        </properties>
      </writer>
      <checkpoint-algorithm ref="pacedCheckpoints"/>
    </chunk>
  </step>
</job>
