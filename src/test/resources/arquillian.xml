<?xml version="1.0" encoding="UTF-8"?>
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <container qualifier="bootable" default="true">
    <configuration>
      <property name="jarFile">target/dist/server/taxabatch-server.jar</property>
      <property name="javaVmArguments">${arquillian.server.options}</property>
      <!-- Arquillian watches the server through a management port, which the product does not have. -->
      <property name="jbossArguments">--cli-script=src/test/resources/management.cli</property>
      <property name="managementPort">${arquillian.management.port}</property>
      <property name="startupTimeoutInSeconds">300</property>
      <property name="outputToConsole">false</property>
    </configuration>
  </container>
</arquillian>
