version: 1
description: Apache Struts 2, by the action that it has resolved (needs the agent)

# Many URLs lead to one action, so no URL is judged. Struts calls this method once it has found
# the action's configuration, and before it makes the action or runs an interceptor.
entrypoints:
  - class: com.opensymphony.xwork2.ActionInvocation
    method: init
    signature: [com.opensymphony.xwork2.ActionProxy]
  # With enableSMD, the JSON plug-in runs the method that the body names.
  - class: org.apache.struts2.json.JSONInterceptor
    method: invoke
    signature: [Object, java.util.Map]
    argument: 1
    optional: true

# Reads those arguments as /namespace/action, with /method if the request chose one.
# "open" then lists actions, such as /login, and not URLs.
dialect: struts2

identity: application
