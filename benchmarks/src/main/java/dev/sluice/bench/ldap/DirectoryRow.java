package dev.sluice.bench.ldap;

import static dev.sluice.bench.measure.Answers.expect;
import static java.util.Objects.requireNonNull;

import dev.sluice.bench.measure.Effort;
import dev.sluice.bench.measure.Machine;
import dev.sluice.bench.measure.Rounds;
import dev.sluice.bench.measure.Row;
import dev.sluice.bench.measure.Stopwatch;
import dev.sluice.bench.measure.Table;
import dev.sluice.bench.measure.Target;
import dev.sluice.config.NodeSettings;
import dev.sluice.config.PolicyReader;
import dev.sluice.decision.Identity;
import dev.sluice.decision.Judge;
import dev.sluice.decision.Rulebook;
import dev.sluice.ldap.LdapQuery;
import dev.sluice.name.FoundIn;
import dev.sluice.policy.Directory;
import dev.sluice.policy.Permission;
import dev.sluice.policy.Policy;
import dev.sluice.policy.Rules;
import dev.sluice.testing.ldap.Slapd;
import dev.sluice.testing.ldap.TestCertificate;
import dev.sluice.testing.ldap.TestDirectory;
import dev.sluice.testing.server.Built;
import dev.sluice.testing.server.Installed;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A full read beside {@code ldapsearch}, the memory kept, and a decision beside the policy's own
 * groups.
 */
public final class DirectoryRow implements Row {
  private static final int QUESTIONS = 1 << 16;
  private static final int PASSES = 8;

  private record Question(Identity who, String program, boolean permitted) {}

  @Override
  public List<String> programsNeeded() {
    return List.of("slapd", "ldapsearch");
  }

  @Override
  public void measure(Effort effort, Table table) throws Exception {
    Company company = new Company(effort.pick(100_000, 10_000), effort.pick(5_000, 500));
    String work =
        "Directory of %s people in %s groups: "
            .formatted(Table.rounded(company.people()), Table.rounded(company.groups()));
    Path folder = Built.scratch("directory");
    try (Slapd slapd = new Slapd(Installed.find("slapd").orElseThrow(), folder, company.ldif())) {
      Path file = folder.resolve("sluice.yaml");
      Policy policy =
          PolicyReader.read(
              company.policyNamingGroups() + TestDirectory.settings(folder, slapd.url()), file);
      LdapQuery query =
          new LdapQuery(requireNonNull(NodeSettings.of(policy).ldap()), policy.rules());

      search(slapd, folder, company);
      double first = seconds(query, company);
      Rounds<Boolean, Double> reads =
          Rounds.of(
              effort.pick(7, 1),
              List.of(true, false),
              ours -> ours ? seconds(query, company) : search(slapd, folder, company));
      double peer = reads.median(false, time -> time);
      table
          .line(work + "first read in a JVM")
          .sluice(first, "s")
          .beside("ldapsearch", peer, "s")
          .figure(first / peer, "times the time");
      table
          .line(work + "later reads")
          .sluice(reads.median(true, time -> time), "s")
          .beside("ldapsearch", peer, "s")
          .figure(reads.ratio(true, false, time -> time), "times the time", Target.atMost(2));

      double kept =
          Machine.megabytesKeptBy(
              () -> usedByAll(policy.rules().with(read(query, company)), company));
      table.line(work + "heap kept").figure(kept, "MB", Target.atMost(100));

      Rules written = PolicyReader.read(company.policyListingMembers(), file).rules();
      deciding(
          table.line(work + "decision"),
          effort,
          company,
          policy.rules().with(read(query, company)),
          written);
    }
  }

  private static Directory read(LdapQuery query, Company company) throws Exception {
    Directory directory = query.read(null, Clock.systemUTC()).copy.directory();
    expect("people", company.people(), directory.accounts().size());
    expect("groups", company.groups(), directory.groups().size());
    return directory;
  }

  private static double seconds(LdapQuery query, Company company) throws Exception {
    Stopwatch watch = new Stopwatch();
    read(query, company);
    return watch.seconds();
  }

  /** One paged search for the same entries, with only the attributes that they have. */
  private static double search(Slapd slapd, Path folder, Company company) throws Exception {
    Path password =
        TestCertificate.writeSecret(folder.resolve("bare.password"), TestDirectory.PASSWORD);
    Path out = folder.resolve("search.ldif");
    Stopwatch watch = new Stopwatch();
    Process search =
        new ProcessBuilder(
                "ldapsearch",
                "-xLLL",
                "-H",
                slapd.url(),
                "-D",
                TestDirectory.READER,
                "-y",
                password.toString(),
                "-b",
                TestDirectory.BASE,
                "-E",
                "pr=500/noprompt",
                "(|(uid=*)(objectClass=groupOfNames))",
                "uid",
                "member")
            .redirectOutput(out.toFile())
            .start();
    expect("ldapsearch's status", 0, search.waitFor());
    double seconds = watch.seconds();
    try (Stream<String> lines = Files.lines(out)) {
      expect(
          "entries",
          (long) company.people() + company.groups(),
          lines.filter(line -> line.startsWith("dn:")).count());
    }
    return seconds;
  }

  /** Everyone asks, as a user's groups are ranked on first use. The rules hold the copy. */
  private static Rulebook usedByAll(Rules rules, Company company) {
    Rulebook rulebook = new Rulebook(rules);
    Judge judge = requireNonNull(rulebook.judge("/app"));
    for (int i = 0; i < company.people(); i++) {
      expect("a member", true, permits(judge, Identity.of(Company.user(i)), Company.program(0)));
    }
    return rulebook;
  }

  private static void deciding(
      Table.Line line, Effort effort, Company company, Rules copied, Rules written)
      throws Exception {
    Random random = new Random(1);
    Question[] questions = new Question[QUESTIONS];
    for (int i = 0; i < QUESTIONS; i++) {
      int person = random.nextInt(company.people());
      int group = random.nextInt(i % 2 == 0 ? 6 : Company.NAMED);
      questions[i] =
          new Question(
              Identity.of(Company.user(person)),
              Company.program(group),
              company.isIn(person, group));
    }
    Rules control = written.at(Instant.now());
    // Each turn compiles anew, since where a rulebook lies in the heap can be worth a quarter.
    Rounds<Rules, Double> turns =
        Rounds.of(
            effort.pick(9, 1),
            List.of(copied, written, control),
            rules -> nanos(usedByAll(rules, company), questions));
    line.sluice(turns.median(copied, time -> time), "ns")
        .beside("groups in the policy", turns.median(written, time -> time), "ns")
        .control(turns.ratio(control, written, time -> time))
        .figure(turns.ratio(copied, written, time -> time), "times the time", Target.atMost(1));
  }

  private static double nanos(Rulebook rulebook, Question[] questions) {
    Judge judge = requireNonNull(rulebook.judge("/app"));
    System.gc();
    int wrong = 0;
    Stopwatch watch = new Stopwatch();
    for (int pass = 0; pass < PASSES; pass++) {
      for (Question question : questions) {
        wrong += permits(judge, question.who(), question.program()) == question.permitted() ? 0 : 1;
      }
    }
    double seconds = watch.seconds();
    expect("wrong answers", 0, wrong);
    return seconds * 1e9 / PASSES / questions.length;
  }

  private static boolean permits(Judge judge, Identity who, String program) {
    return judge.decide(who, program, FoundIn.PARAMETER, Permission.READ).permits();
  }
}
