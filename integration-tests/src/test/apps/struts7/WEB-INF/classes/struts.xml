<?xml version="1.0"?>
<!DOCTYPE struts PUBLIC "-//Apache Software Foundation//DTD Struts Configuration 6.0//EN"
  "https://struts.apache.org/dtds/struts-6.0.dtd">
<struts>
  <constant name="struts.enable.DynamicMethodInvocation" value="true"/>
  <constant name="struts.parameters.requireAnnotations" value="false"/>
  <constant name="struts.allowlist.enable" value="false"/>
  <package name="orders" namespace="/orders" extends="struts-default" strict-method-invocation="false">
    <global-results><result name="sorry">/sorry.jsp</result></global-results>
    <action name="list" class="shop.Orders"><result>/view.jsp</result></action>
    <action name="edit_*" class="shop.Orders" method="{1}"/>
    <action name="page_*"><result>/WEB-INF/pages/{1}.jsp</result></action>
    <action name="own_*" class="shop.Pages"><result>/WEB-INF/pages/{1}.jsp</result></action>
  </package>
</struts>
