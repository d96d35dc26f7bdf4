<endpoints xmlns="http://java.sun.com/xml/ns/jax-ws/ri/runtime" version="2.0">
  <endpoint name="orders" implementation="shop.OrderService" url-pattern="/services/orders"/>
</endpoints>
