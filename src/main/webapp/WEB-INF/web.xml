<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="https://jakarta.ee/xml/ns/jakartaee" version="6.0">
  <!-- Otherwise WildFly switches JSON-B off on finding Jackson's annotations in a library. -->
  <context-param>
    <param-name>resteasy.preferJacksonOverJsonB</param-name>
    <param-value>false</param-value>
  </context-param>

  <!-- Nothing under /icu has a request scope, and setting one up is a good part of a call's cost. -->
  <context-param>
    <param-name>org.jboss.weld.context.mapping</param-name>
    <param-value>(?!/icu/).*</param-value>
  </context-param>

  <!-- Elytron authenticates; org.taxabatch.api.AccessFilter decides, and refuses whatever it does not allow. -->
  <login-config>
    <auth-method>BASIC</auth-method>
    <realm-name>taxabatch</realm-name>
  </login-config>
  <!-- Brings a wrong password to the filter too, which answers with problem details. -->
  <error-page>
    <error-code>401</error-code>
    <location>/api/me</location>
  </error-page>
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
