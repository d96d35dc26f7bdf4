package dev.sluice.it.probe.resources;

import dev.sluice.it.probe.Runner;

/** An entry point that is declared in one place and implemented in another. */
interface Jobs {
  String start(String token, String program);

  /** A program's name, in the two halves in which an application might hold it. */
  final class Order {
    public final String folder;
    private final String report;

    Order(String folder, String report) {
      this.folder = folder;
      this.report = report;
    }

    public String getReport() {
      return report;
    }
  }

  final class Nightly implements Jobs {
    String place(String token, String location) {
      int slash = location.lastIndexOf('/');
      return place(token, new Order(location.substring(0, slash), location.substring(slash + 1)));
    }

    String place(String token, Order order) {
      return Runner.run(token, order.folder + "/" + order.getReport());
    }

    @Override
    public String start(String token, String program) {
      return Runner.run(token, program);
    }
  }
}
