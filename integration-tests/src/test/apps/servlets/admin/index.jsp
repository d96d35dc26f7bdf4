<%= dev.sluice.it.probe.Ran.it("users") %>
