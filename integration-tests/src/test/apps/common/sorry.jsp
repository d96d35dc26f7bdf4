<%= dev.sluice.it.probe.Ran.it("sorry") %><jsp:include page="/view.jsp"/>
