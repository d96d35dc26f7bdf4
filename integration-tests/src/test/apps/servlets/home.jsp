<%= dev.sluice.it.probe.Ran.it("home") %><jsp:include page="view.jsp"/>
