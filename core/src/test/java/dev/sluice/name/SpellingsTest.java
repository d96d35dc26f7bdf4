package dev.sluice.name;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The edges of what counts as ASCII, as a broken character, and as a match of a URL pattern. */
class SpellingsTest {
  @ParameterizedTest
  @CsvSource({"0x7F, true", "0x80, false"})
  void asciiEndsAtDelete(int last, boolean ascii) {
    assertThat(Fold.isAscii("a" + (char) last, 0, 2)).isEqualTo(ascii);
  }

  @ParameterizedTest
  @CsvSource({"0xD7FF,", "0xD800, BROKEN_CHARACTER", "0xDFFF, BROKEN_CHARACTER", "0xE000,"})
  void everyLoneSurrogateIsBroken(int inside, Flaw flaw) {
    assertThat(Names.flaw("/a" + (char) inside + "b", FoundIn.PARAMETER)).isEqualTo(flaw);
  }

  @Test
  void onlyAnAbsoluteNameLiesBeneathTheTop() {
    assertThat(Names.isWithin("/a", "/", false)).isTrue();
    assertThat(Names.isWithin("a", "/", false)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"/, /a, true", "/run, /run/a, true", "/run, /running, false", "/r*n, /RUN, true"})
  void aPatternCoversWholeSegments(String pattern, String path, boolean covers) {
    assertThat(new UrlPattern(pattern).covers(path)).isEqualTo(covers);
  }

  @Test
  void theSearchForNamesStopsOnceThereAreTooMany() {
    UrlPattern pattern = new UrlPattern("/{name}/x");

    assertThat(pattern.namesIn("/a/x/x/x/x", 1)).containsExactly("a/x/x/x", "a/x/x");
    assertThat(pattern.namesIn("/a/x/x/x/x", 9)).hasSize(4);
  }

  @Test
  void aSegmentHasTheReadingsOfAtMostThreeChanges() {
    assertThat(Aliases.of("%25252541")).containsExactly("%25252541", "%252541", "%2541", "%41");
    assertThat(Aliases.of("#a")).containsExactly("#a", "");
    assertThat(Aliases.of("5%")).containsExactly("5%");
  }
}
