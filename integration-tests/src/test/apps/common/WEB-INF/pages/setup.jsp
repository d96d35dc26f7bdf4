<%= dev.sluice.it.probe.Ran.it("setup") %><jsp:include page="/view.jsp"/>
