<?xml version="1.0"?>
<!DOCTYPE struts-config PUBLIC "-//Apache Software Foundation//DTD Struts Configuration 1.2//EN"
  "http://struts.apache.org/dtds/struts-config_1_2.dtd">
<struts-config>
  <form-beans><form-bean name="form" type="shop.Actions$Form"/></form-beans>
  <global-forwards><forward name="sorry" path="/sorry.jsp"/></global-forwards>
  <action-mappings>
    <action path="/orders" type="shop.Actions$Orders" parameter="method" name="form" scope="request" validate="false"/>
    <action path="/close" type="shop.Actions$Plain" name="form" scope="request" validate="false"/>
    <action path="/mapped/*" type="shop.Actions$Mapped" parameter="{1}"/>
    <action path="/events" type="shop.Actions$Events" parameter="list,erase,drop=erase,default=list"/>
    <action path="/buttons" type="shop.Actions$Buttons" parameter="button" name="form" scope="request" validate="false"/>
    <action path="/delegating" type="shop.Actions$Delegating" parameter="method"/>
    <action path="/page/*" forward="/WEB-INF/pages/{1}.jsp"/>
    <action path="/show/*" type="org.apache.struts.actions.ForwardAction" parameter="/WEB-INF/pages/{1}.jsp"/>
    <action path="/own/*" type="shop.Actions$Pages"><forward name="page" path="/WEB-INF/pages/{1}.jsp"/></action>
  </action-mappings>
  <message-resources parameter="labels"/>
</struts-config>
