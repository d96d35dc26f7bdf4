package dev.sluice.it.probe.soap;

import dev.sluice.it.probe.Runner;

/** A SOAP service that runs any report. */
public final class ReportService {
  public String run(String report) {
    return Runner.run("soap", report);
  }
}
