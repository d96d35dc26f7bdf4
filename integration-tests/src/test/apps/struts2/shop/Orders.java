package shop;

import dev.sluice.it.probe.Ran;

public class Orders {
  public String execute() {
    Ran.it("list");
    return "success";
  }

  public String show() {
    Ran.it("show");
    return "none";
  }

  public String erase() {
    Ran.it("erase");
    return "none";
  }

  public String doPurge() {
    Ran.it("purge");
    return "none";
  }

  public void setNote(String note) {
    Ran.it("bound");
  }
}
