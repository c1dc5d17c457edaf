<?xml version="1.0" encoding="UTF-8"?>
<job id="extract-taxa" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Extract taxa from articles into a store."/>
  </properties>
  <step id="extract" parent="extract" jsl-name="steps" next="reconcile"/>
  <step id="reconcile" parent="reconcile" jsl-name="steps"/>
</job>
