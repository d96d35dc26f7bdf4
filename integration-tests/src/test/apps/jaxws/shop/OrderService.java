package shop;

import dev.sluice.it.probe.Ran;
import javax.jws.Oneway;
import javax.jws.WebParam;
import javax.jws.WebService;

@WebService(targetNamespace = "urn:shop")
public class OrderService {
  /** Says when a message is bound to it. */
  public static class Note {
    public void setText(String text) {
      Ran.it("bound");
    }

    public String getText() {
      return "";
    }
  }

  public String show(@WebParam(name = "id") String id) {
    return Ran.it("show");
  }

  public String erase(@WebParam(name = "note") Note note) {
    return Ran.it("erase");
  }

  public String purge() {
    return Ran.it("purge");
  }

  @Oneway
  public void forget(@WebParam(name = "token") String token) {
    Ran.it(token, "forget");
  }
}
