package dev.sluice.audit.sink;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacklogTest {
  /** Each step is SECOND:TAKEN/AVAILABLE. */
  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "idle, 0:5/5 500:5/5 501:5/6, ",
    "busy, 0:0/9 9:9/20 18:20/30 27:30/90, ",
    "stuck, 0:5/5 1:5/6 10:5/6, taken no new record since 1970-01-01T00:00:00Z",
    "only sending again, 0:50/90 5:10/90 11:50/90, taken no new record",
    "moving again, 0:5/6 20:5/6 21:6/9, ",
    "slow, 0:0/90 30:1/90 60:2/99, yet to take records from 1970-01-01T00:00:00Z",
    "stuck while the clock is set back, 900:5/6 0:5/6 10:5/6, taken no new record"
  })
  void aSinkIsJudgedByWhatItTakes(String name, String steps, String trouble) {
    Backlog backlog = new Backlog();
    for (String step : steps.split(" ")) {
      long[] values = Stream.of(step.split("[:/]")).mapToLong(Long::parseLong).toArray();
      backlog.observe(values[1], values[2], 1000 * values[0]);
    }

    if (trouble == null) {
      assertThat(backlog.trouble()).isNull();
    } else {
      assertThat(backlog.trouble()).contains(trouble);
    }
  }
}
