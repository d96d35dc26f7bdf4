package dev.sluice.guard;

import dev.sluice.config.Policy;
import dev.sluice.decision.Judge;
import dev.sluice.policy.App;
import dev.sluice.policy.Naming;
import dev.sluice.request.FieldSink;
import dev.sluice.request.RequestScanner;
import dev.sluice.request.UnreadableRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/** All that the checkpoints need for one app, made once for each policy. */
public final class GuardedApp {
  /** With {@code profile: sas9}, this key marks a request for earlier output. */
  public static final String SAS_SESSION = "_sessionid";

  /**
   * This one asks for output inside a page with the SAS log, as the permissions table must obey.
   */
  public static final String SAS_DEBUG = "_debug";

  private static final List<String> SAS_KEYS = Arrays.asList("_reportid", "_job", SAS_SESSION);

  private final Policy policy;
  private final Judge judge;
  private final List<String> keys;
  private final RequestScanner scanner;
  private final AtomicBoolean warnedOfUnchecked = new AtomicBoolean();

  GuardedApp(Policy policy, Judge judge) {
    this.policy = policy;
    this.judge = judge;
    Naming naming = judge.app().naming();
    List<String> all = new ArrayList<>(naming.parameters());
    if (naming.hasSasParameters()) {
      all.addAll(SAS_KEYS);
      if (judge.app().permissionsTable() != null) {
        all.add(SAS_DEBUG);
      }
    }
    keys = Collections.unmodifiableList(all);
    scanner = new RequestScanner(keys, naming.charset(), judge.app().maxBody());
  }

  public Policy policy() {
    return policy;
  }

  public App settings() {
    return judge.app();
  }

  public Judge judge() {
    return judge;
  }

  /** The parameters looked for: first those that name a program, then those of its profile. */
  public List<String> keys() {
    return keys;
  }

  public RequestScanner scanner() {
    return scanner;
  }

  /** Gives the sink the values of those parameters, among some that a container has parsed. */
  public void takeParsed(Map<String, String[]> parameters, FieldSink sink)
      throws UnreadableRequest {
    for (Map.Entry<String, String[]> parameter : parameters.entrySet()) {
      int key = indexOfKey(parameter.getKey());
      for (int i = 0; key >= 0 && i < parameter.getValue().length; i++) {
        sink.field(key, parameter.getValue()[i]);
      }
    }
  }

  /** The parameter's place in {@link #keys}, or -1. */
  public int indexOfKey(String parameter) {
    for (int i = 0; i < keys.size(); i++) {
      if (keys.get(i).equalsIgnoreCase(parameter)) {
        return i;
      }
    }
    return -1;
  }

  /** True once for each policy, so that the log says how to close the hole without a flood. */
  public boolean firstUnchecked() {
    return !warnedOfUnchecked.getAndSet(true);
  }
}
