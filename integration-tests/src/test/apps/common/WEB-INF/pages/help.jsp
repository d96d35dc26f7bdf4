<%= dev.sluice.it.probe.Ran.it("help") %><jsp:include page="/view.jsp"/>
