<% dev.sluice.it.probe.Ran.it(request.getParameter("report")); %>
