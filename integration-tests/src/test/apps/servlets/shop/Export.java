package shop;

import dev.sluice.it.probe.Ran;
import java.io.IOException;
import javax.servlet.ServletException;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

public class Export extends HttpServlet {
  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Ran.it("export");
    if (request.getParameter("fail") != null) {
      response.sendError(410);
    } else {
      request.getRequestDispatcher("/view.jsp").forward(request, response);
    }
  }

  @Override
  protected void doDelete(HttpServletRequest request, HttpServletResponse response) {
    Ran.it("erase");
  }
}
