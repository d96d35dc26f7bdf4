package shop;

import dev.sluice.it.probe.Ran;
import java.util.Collections;
import java.util.Map;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;
import org.apache.struts.action.Action;
import org.apache.struts.action.ActionForm;
import org.apache.struts.action.ActionForward;
import org.apache.struts.action.ActionMapping;
import org.apache.struts.actions.ActionDispatcher;
import org.apache.struts.actions.DispatchAction;
import org.apache.struts.actions.EventDispatchAction;
import org.apache.struts.actions.LookupDispatchAction;
import org.apache.struts.actions.MappingDispatchAction;

/** One of each kind of action. */
public final class Actions {
  public static class Form extends ActionForm {
    public void setNote(String note) {
      Ran.it("bound");
    }

    public String getNote() {
      return "";
    }
  }

  public static class Plain extends Action {
    @Override
    public ActionForward execute(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("plain");
      return null;
    }
  }

  public static class Pages extends Action {
    @Override
    public ActionForward execute(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      return mapping.findForward(request.getParameter("fails") == null ? "page" : "sorry");
    }
  }

  public static class Orders extends DispatchAction {
    public ActionForward list(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("list");
      return new ActionForward("/view.jsp");
    }

    public ActionForward erase(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("erase");
      return null;
    }

    @Override
    protected ActionForward unspecified(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("unspecified");
      return null;
    }

    @Override
    protected ActionForward cancelled(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("cancelled");
      return null;
    }
  }

  public static class Mapped extends MappingDispatchAction {
    public ActionForward list(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("list");
      return null;
    }

    public ActionForward erase(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("erase");
      return null;
    }
  }

  public static class Events extends EventDispatchAction {
    public ActionForward list(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("list");
      return null;
    }

    public ActionForward erase(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("erase");
      return null;
    }
  }

  public static class Buttons extends LookupDispatchAction {
    @Override
    protected Map<String, String> getKeyMethodMap() {
      return Collections.singletonMap("button.erase", "erase");
    }

    public ActionForward erase(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("erase");
      return null;
    }
  }

  public static class Delegating extends Action {
    private final ActionDispatcher dispatcher =
        new ActionDispatcher(this, ActionDispatcher.DISPATCH_FLAVOR);

    @Override
    public ActionForward execute(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response)
        throws Exception {
      return dispatcher.execute(mapping, form, request, response);
    }

    public ActionForward list(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("list");
      return null;
    }

    public ActionForward erase(
        ActionMapping mapping,
        ActionForm form,
        HttpServletRequest request,
        HttpServletResponse response) {
      Ran.it("erase");
      return null;
    }
  }
}
