package shop;

import javax.servlet.ServletConfig;
import org.apache.cxf.jaxws.EndpointImpl;
import org.apache.cxf.transport.servlet.CXFNonSpringServlet;

public class Services extends CXFNonSpringServlet {
  @Override
  protected void loadBus(ServletConfig config) {
    super.loadBus(config);
    new EndpointImpl(getBus(), new OrderService()).publish("/orders");
  }
}
