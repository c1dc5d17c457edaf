<?xml version="1.0" encoding="UTF-8"?>
<!-- Copy this file into the folder jobs/ of the home, then: taxabatch run two-tables taxa=taxa.csv traits=traits.csv -->
<job id="two-tables" parent="steps" xmlns="https://jakarta.ee/xml/ns/jakartaee" version="2.0">
  <properties>
    <property name="description" value="Export a store twice: a row for each taxon, and a row for each value."/>
    <property name="description.taxa" value="The table with a row for each taxon."/>
    <property name="description.traits" value="The table with a row for each value."/>
  </properties>
  <step id="taxa" parent="export" jsl-name="steps" next="traits">
    <properties>
      <property name="output" value="#{jobParameters['taxa']}"/>
      <property name="layout" value="taxa"/>
    </properties>
  </step>
  <step id="traits" parent="export" jsl-name="steps">
    <properties>
      <property name="output" value="#{jobParameters['traits']}"/>
      <property name="layout" value="traits"/>
    </properties>
  </step>
</job>
