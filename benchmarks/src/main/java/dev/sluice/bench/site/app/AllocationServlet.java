package dev.sluice.bench.site.app;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.stream.LongStream;
import javax.servlet.http.HttpServlet;
import javax.servlet.http.HttpServletRequest;
import javax.servlet.http.HttpServletResponse;

/** Says how many bytes the server's threads have allocated so far, Sluice's own included. */
public final class AllocationServlet extends HttpServlet {
  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    response
        .getWriter()
        .print(LongStream.of(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum());
  }
}
