<servlet>
  <servlet-name>dispatcher</servlet-name>
  <servlet-class>org.glassfish.jersey.servlet.ServletContainer</servlet-class>
  <init-param><param-name>javax.ws.rs.Application</param-name><param-value>shop.Shop</param-value></init-param>
  <!-- Jersey 2.25 overflows its stack in writing WADL on Java 17, without Sluice too. -->
  <init-param><param-name>jersey.config.server.wadl.disableWadl</param-name><param-value>true</param-value></init-param>
</servlet>
<servlet-mapping>
  <servlet-name>dispatcher</servlet-name>
  <url-pattern>/api/*</url-pattern>
</servlet-mapping>
