package dev.sluice.status;

import dev.sluice.text.Labelled;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What a node was doing at one moment. It states facts; its reader judges them. Immutable. */
public final class NodeStatus {
  /** What applies the policy in a server. */
  public enum Enforcer implements Labelled {
    VALVE,
    AGENT,
    /** Gone at the next restart. */
    ATTACHED_AGENT
  }

  public final Instant time;

  /** True in the last status, which a clean shutdown writes. */
  public final boolean stopped;

  public final String node;

  /** 0 if unknown. */
  public final long pid;

  public final Instant started;

  /** Such as "Apache Tomcat/10.1.34"; empty if unknown. */
  public final String server;

  public final Set<Enforcer> enforcers;
  public final String policyFile;

  /** The file or the revision that the rules in force come from. */
  public final String policySource;

  public final String policyHash;
  public final boolean rulesFromDatabase;

  /** The context paths in the policy. */
  public final List<String> apps;

  /** By Host, then path. */
  public final List<Deployment> deployments;

  /** False where the container does not tell, so that only requests show what is deployed. */
  public final boolean seesAllDeployments;

  /** The entry points and protected resources that have matched nothing since the start. */
  public final List<String> neverMatched;

  /** For each sink, the records in the journal that it has yet to take. */
  public final Map<String, Long> sinkLag;

  public final List<Health> checks;

  private NodeStatus(Builder from) {
    time = from.time;
    stopped = from.stopped;
    node = from.node;
    pid = from.pid;
    started = from.started;
    server = from.server;
    enforcers = Collections.unmodifiableSet(EnumSet.copyOf(from.enforcers));
    policyFile = from.policyFile;
    policySource = from.policySource;
    policyHash = from.policyHash;
    rulesFromDatabase = from.rulesFromDatabase;
    apps = copy(from.apps);
    deployments = copy(from.deployments.values());
    seesAllDeployments = from.seesAllDeployments;
    neverMatched = copy(from.neverMatched);
    sinkLag = Collections.unmodifiableMap(new TreeMap<>(from.sinkLag));
    checks = copy(from.checks);
  }

  public static Builder at(Instant time) {
    return new Builder(time);
  }

  private static <T> List<T> copy(Collection<T> items) {
    return Collections.unmodifiableList(new ArrayList<>(items));
  }

  /** Gathers what the parts of a node report. Two of them may report the same thing. */
  public static final class Builder {
    private final Instant time;
    private boolean stopped;
    private String node = "";
    private long pid;
    private Instant started;
    private String server = "";
    private final EnumSet<Enforcer> enforcers = EnumSet.noneOf(Enforcer.class);
    private String policyFile = "";
    private String policySource = "";
    private String policyHash = "";
    private boolean rulesFromDatabase;
    private final Set<String> apps = new TreeSet<>();
    private final Map<String, Deployment> deployments = new TreeMap<>();
    private boolean seesAllDeployments;
    private final Set<String> neverMatched = new LinkedHashSet<>();
    private final Map<String, Long> sinkLag = new TreeMap<>();
    private final List<Health> checks = new ArrayList<>();

    private Builder(Instant time) {
      this.time = time;
      this.started = time;
    }

    public Builder stopped(boolean stopped) {
      this.stopped = stopped;
      return this;
    }

    public Builder process(String node, long pid, Instant started) {
      this.node = node;
      this.pid = pid;
      this.started = started;
      return this;
    }

    public Builder server(String server) {
      this.server = server.isEmpty() ? this.server : server;
      return this;
    }

    public Builder enforcer(Enforcer enforcer) {
      enforcers.add(enforcer);
      return this;
    }

    public Builder policy(String file, String source, String hash, boolean rulesFromDatabase) {
      this.policyFile = file;
      this.policySource = source;
      this.policyHash = hash;
      this.rulesFromDatabase = rulesFromDatabase;
      return this;
    }

    public Builder app(String contextPath) {
      apps.add(contextPath);
      return this;
    }

    public Builder deployment(Deployment deployment) {
      deployments.merge(
          deployment.key(),
          deployment,
          (one, other) -> one.state.compareTo(other.state) <= 0 ? one : other);
      return this;
    }

    public Builder seesAllDeployments() {
      seesAllDeployments = true;
      return this;
    }

    public Builder neverMatched(String what) {
      neverMatched.add(what);
      return this;
    }

    public Builder sinkLag(String sink, long records) {
      sinkLag.put(sink, records);
      return this;
    }

    /** A part that has several problems reports each under the same name. */
    public Builder check(Health health) {
      if (checks.stream()
          .noneMatch(
              known -> known.name.equals(health.name) && known.message.equals(health.message))) {
        checks.add(health);
      }
      return this;
    }

    /** A problem that also withdraws what has been reported as well under its name. */
    public Builder overrule(Health problem) {
      checks.removeIf(known -> known.ok && known.name.equals(problem.name));
      return check(problem);
    }

    List<Health> checks() {
      return checks;
    }

    public NodeStatus build() {
      return new NodeStatus(this);
    }
  }
}
