<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <!-- Elytron authenticates; org.taxabatch.api.AccessFilter decides, and refuses whatever it does not allow. -->
  <login-config>
    <auth-method>BASIC</auth-method>
    <realm-name>taxabatch</realm-name>
  </login-config>
  <security-role>
    <role-name>viewer</role-name>
  </security-role>
  <security-role>
    <role-name>operator</role-name>
  </security-role>
  <security-role>
    <role-name>admin</role-name>
  </security-role>
</web-app>
