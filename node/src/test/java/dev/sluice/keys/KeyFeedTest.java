package dev.sluice.keys;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.config.PolicyReader;
import dev.sluice.event.Event;
import dev.sluice.event.Field;
import dev.sluice.policy.KeySource;
import dev.sluice.signon.KeySet;
import dev.sluice.testing.KeyServer;
import dev.sluice.testing.TestClock;
import dev.sluice.testing.TestIssuer;
import dev.sluice.testing.server.Disk;
import dev.sluice.yaml.InvalidFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The feed is polled by hand, against a real https server. */
class KeyFeedTest {
  private static final Path FIXTURE = Path.of("../core/src/test/resources/fixtures/keys-cache-v1");
  private static final TestIssuer OLD = new TestIssuer("old", "RS256");
  private static final TestIssuer NEW = new TestIssuer("new", "ES256");

  @TempDir Path folder;

  private final List<Event> records = new ArrayList<>();
  private Instant now = Instant.parse("2027-01-08T12:00:00Z");
  private KeyServer server;

  @BeforeEach
  void serve() throws IOException {
    server = new KeyServer(TestIssuer.keySet(OLD));
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void keysRotateAtEachRefreshAndAreTheSameObjectUntilThen() throws Exception {
    KeyFeed feed = polled(server.identity(folder, ""));
    KeySet first = feed.current();
    assertThat(after(Duration.ofSeconds(299), feed)).isFalse();
    assertThat(after(Duration.ofSeconds(1), feed)).isTrue();
    assertThat(feed.current()).isSameAs(first);

    server.serve(200, TestIssuer.keySet(NEW));
    after(Duration.ofMinutes(5), feed);
    assertThat(feed.current()).hasToString("1 key (new)");
    assertThat(records)
        .map(event -> event.get(Field.DETAIL))
        .containsExactly(server.url() + " has 1 key (old)", server.url() + " has 1 key (new)");
  }

  @Test
  void unknownKeysBringAtMostOneFetchInTenSeconds() throws Exception {
    KeyFeed feed = polled(server.identity(folder, ""));
    for (int i = 0; i < 300; i++) {
      feed.missed();
      after(Duration.ofMillis(100), feed);
    }
    assertThat(server.fetches).hasValue(4);
    assertThat(after(Duration.ofMinutes(1), feed)).isFalse();
  }

  @Test
  void theCopyOutlastsAnOutageAndARestartUntilItsMaxAge() throws Exception {
    String identity = server.identity(folder, "max-age: 1d");
    polled(identity);
    server.serve(503, "down");
    now = now.plus(Duration.ofDays(1)).minusSeconds(1);
    KeyFeed restarted = polled(identity);
    assertThat(restarted.current()).hasToString("1 key (old)");
    assertThat(restarted.objection()).isNull();
    assertThat(restarted.trouble()).endsWith("it answers with status 503");

    after(KeyFeed.RETRY, restarted);
    assertThat(restarted.current()).isNull();
    assertThat(restarted.objection()).contains("503", "older than max-age");
    assertThat(records).map(Event::name).containsExactly("keys_change", "keys_error");

    server.serve(200, TestIssuer.keySet(OLD));
    after(KeyFeed.RETRY, restarted);
    assertThat(restarted.current()).isNotNull();
    assertThat(restarted.trouble()).isNull();
  }

  @Test
  void aWithdrawnKeyStaysWithdrawnAfterARestartInAnOutage() throws Exception {
    String identity = server.identity(folder, "");
    KeyFeed feed = polled(identity);
    server.serve(200, "{\"keys\": []}");
    after(Duration.ofMinutes(5), feed);
    assertThat(feed.objection()).endsWith("it lists no key");
    server.serve(503, "down");
    assertThat(polled(identity).current().size()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "302, x, no redirect is followed",
    "200, <html>, not one whole JSON object",
    "200, large, more than 1 MB"
  })
  void aBadAnswerLeavesTheLastGoodKeys(int status, String body, String why) throws Exception {
    KeyFeed feed = polled(server.identity(folder, ""));
    server.serve(
        status, body.equals("large") ? " ".repeat(1 << 20) + TestIssuer.keySet(NEW) : body);
    after(Duration.ofMinutes(5), feed);
    assertThat(feed.trouble()).contains(why);
    assertThat(feed.current()).hasToString("1 key (old)");
    assertThat(server.fetches).hasValue(2);
  }

  @Test
  void theServerMustProveItsName() throws Exception {
    assertThat(polled(TestIssuer.identity(server.url(), "")).objection())
        .contains("not trusted", "ca-file");
    assertThat(polled(server.identity(folder, "").replace("localhost:", "127.0.0.1:")).current())
        .isNull();
    assertThat(server.fetches).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileIsReadAsWindowsSavesIt(String charset) throws Exception {
    Files.write(
        folder.resolve("jwks.json"),
        ("\uFEFF" + TestIssuer.keySet(OLD, NEW).replace("\n", "\r\n")).getBytes(charset));
    assertThat(polled(TestIssuer.identity("jwks.json", "")).current())
        .hasToString("2 keys (old, new)");
  }

  @Test
  void aReadThatHangsIsNoticed() throws Exception {
    KeyFeed feed = polled(server.identity(folder, ""));
    now = now.plusSeconds(331);
    assertThat(feed.trouble()).endsWith("hangs");
  }

  @Test
  void theFirstFormatIsReadAndWrittenAlike() throws Exception {
    KeySource source = source(TestIssuer.identity("https://sso.example.com/jwks", ""));
    KeyCopy copy = new KeyCopyFile(FIXTURE, source).read();
    assertThat(copy.keys).hasToString("2 keys (ec-2027, rsa-2026)");
    assertThat(copy.readAt).isEqualTo("2027-01-08T12:00:00Z");

    Path journal = Files.createDirectory(folder.resolve("journal"));
    new KeyCopyFile(journal, source).write(copy);
    Path written = Disk.list(journal).get(0);
    assertThat(written).hasSameBinaryContentAs(FIXTURE.resolve(written.getFileName()));

    String text = Disk.read(written);
    Map.of(
            text.replace("rsa-2026", "rsa-2025"), "damaged",
            text.substring(0, text.length() - 1), "cut short",
            text.replace("sluice-keys 1", "sluice-keys 2"), "a later release")
        .forEach(
            (changed, why) -> {
              Disk.write(written, changed);
              assertThatThrownBy(new KeyCopyFile(journal, source)::read).hasMessageContaining(why);
            });
  }

  private boolean after(Duration pause, KeyFeed feed) {
    now = now.plus(pause);
    return feed.poll();
  }

  private KeyFeed polled(String identity) throws InvalidFile {
    KeyFeed feed = new KeyFeed(source(identity), folder, records::add, new TestClock(() -> now));
    assertThat(feed.poll()).isTrue();
    return feed;
  }

  private KeySource source(String identity) throws InvalidFile {
    String policy = "version: 1\napps: {/app: {profile: handlers, identity: " + identity + "}}\n";
    return PolicyReader.read(policy, folder.resolve("sluice.yaml"))
        .rules()
        .keySources()
        .iterator()
        .next();
  }
}
