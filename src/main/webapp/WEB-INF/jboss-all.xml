<?xml version="1.0" encoding="UTF-8"?>
<jboss xmlns="urn:jboss:1.0">
  <weld xmlns="urn:jboss:weld:1.1" require-bean-descriptor="true"/>
  <jboss-deployment-structure xmlns="urn:jboss:deployment-structure:1.3">
    <deployment>
      <dependencies>
        <module name="com.h2database.h2"/>
        <module name="org.taxabatch.libraries" services="import"/>
      </dependencies>
      <!-- JSON-B serves the API; Jackson is among the libraries for Ektorp, Jinjava and /icu. -->
      <exclusions>
        <module name="org.jboss.resteasy.resteasy-jackson2-provider"/>
        <!-- Unused, and it would look at every request. -->
        <module name="org.jboss.resteasy.resteasy-crypto"/>
      </exclusions>
    </deployment>
  </jboss-deployment-structure>
</jboss>
