<?xml version="1.0"?>
<!DOCTYPE struts PUBLIC "-//Apache Software Foundation//DTD Struts Configuration 2.3//EN"
  "http://struts.apache.org/dtds/struts-2.3.dtd">
<struts>
  <constant name="struts.enable.DynamicMethodInvocation" value="true"/>
  <package name="orders" namespace="/orders" extends="struts-default">
    <global-results><result name="sorry">/sorry.jsp</result></global-results>
    <action name="list" class="shop.Orders"><result>/view.jsp</result></action>
    <action name="edit_*" class="shop.Orders" method="{1}"/>
    <action name="page_*"><result>/WEB-INF/pages/{1}.jsp</result></action>
    <action name="own_*" class="shop.Pages"><result>/WEB-INF/pages/{1}.jsp</result></action>
  </package>
</struts>
