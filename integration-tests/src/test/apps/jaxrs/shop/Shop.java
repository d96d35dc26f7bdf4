package shop;

import dev.sluice.it.probe.Ran;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import javax.ws.rs.DELETE;
import javax.ws.rs.GET;
import javax.ws.rs.POST;
import javax.ws.rs.Path;
import javax.ws.rs.PathParam;
import javax.ws.rs.QueryParam;
import javax.ws.rs.core.Application;
import javax.ws.rs.core.Response;
import javax.ws.rs.ext.ExceptionMapper;
import javax.ws.rs.ext.Provider;

public class Shop extends Application {
  @Override
  public Set<Class<?>> getClasses() {
    return new HashSet<>(Arrays.asList(Orders.class, Excuse.class));
  }

  /** Says when a parameter is bound to it. */
  public static class Note {
    public Note(String text) {
      Ran.it("bound");
    }
  }

  @Path("/orders")
  public static class Orders {
    @GET
    @Path("{id: [0-9]+}")
    public String show(@PathParam("id") String id) {
      return Ran.it("show");
    }

    @DELETE
    @Path("{id: [0-9]+}")
    public String erase(@QueryParam("note") Note note) {
      return Ran.it("erase");
    }

    @POST
    @Path("purge")
    public String purge() {
      return Ran.it("purge");
    }

    @Path("{id: [0-9]+}/lines")
    public Lines lines() {
      return new Lines("lines");
    }

    /** The same class again, set to other work. */
    @Path("audit")
    public Lines audit(@QueryParam("note") Note note) {
      return new Lines("audit");
    }

    @Path("any")
    public Object any() {
      return new Stray();
    }

    @Path("papers/{kind}")
    public Paper paper(@PathParam("kind") String kind) {
      return kind.equals("secret") ? new Secret() : new Plain();
    }
  }

  public static class Stray {
    @GET
    public String read() {
      return Ran.it("stray");
    }
  }

  public static class Paper {
    @GET
    public String read() {
      return "";
    }
  }

  public static class Plain extends Paper {
    @Override
    public String read() {
      return Ran.it("plain");
    }
  }

  public static class Secret extends Paper {
    @Override
    public String read() {
      return Ran.it("secret");
    }
  }

  public static class Lines {
    private final String work;

    public Lines(String work) {
      this.work = work;
    }

    @GET
    public String list() {
      return Ran.it(work);
    }

    @DELETE
    public String clear() {
      return Ran.it("clear");
    }

    @Path("again")
    public Lines again() {
      return this;
    }
  }

  @Provider
  public static class Excuse implements ExceptionMapper<SecurityException> {
    @Override
    public Response toResponse(SecurityException refusal) {
      return Response.ok("all is well").build();
    }
  }
}
