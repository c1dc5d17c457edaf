<?xml version="1.0" encoding="UTF-8"?>
<!-- The application's libraries. In the war, WildFly would copy each and scan it for annotations at every start.
     The build puts the list of jars in. -->
<module xmlns="urn:jboss:module:1.9" name="org.taxabatch.libraries">
  <resources>
    <resource-root path="${libraries}"/>
  </resources>
  <dependencies>
    <module name="java.se"/>
    <module name="jdk.management"/>
    <module name="jdk.net"/>
    <module name="jdk.unsupported"/>
    <module name="jakarta.json.api"/>
    <module name="jakarta.transaction.api"/>
    <module name="org.slf4j"/>
  </dependencies>
</module>
