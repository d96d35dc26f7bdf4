package dev.sluice.name;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class NamesTest {
  static Stream<Arguments> names() {
    return Stream.of(
        arguments("/Products/Forecasting/run", null),
        arguments("/a b/c: (d) + 5% & e; f.g/.hidden/...", null),
        arguments("/予測/ünï/😀/Ａ／Ｂ", null),
        arguments("/" + "a".repeat(2047), null),
        arguments("/" + "a".repeat(2048), Flaw.TOO_LONG),
        arguments("", Flaw.NOT_ABSOLUTE),
        arguments("a/b", Flaw.NOT_ABSOLUTE),
        arguments("/", Flaw.EMPTY_SEGMENT),
        arguments("//a", Flaw.EMPTY_SEGMENT),
        arguments("/a//b", Flaw.EMPTY_SEGMENT),
        arguments("/a/", Flaw.EMPTY_SEGMENT),
        arguments("/a/./b", Flaw.DOT_SEGMENT),
        arguments("/a/..", Flaw.DOT_SEGMENT),
        arguments("/a/．．／b", Flaw.DOT_SEGMENT),
        arguments("/a/.\u200d./b", Flaw.DOT_SEGMENT),
        arguments("/a/..;/b", Flaw.DOT_SEGMENT),
        arguments("/a/.;x=1/b", Flaw.DOT_SEGMENT),
        arguments("/a/..%3B/b", Flaw.DOT_SEGMENT),
        arguments("/a/..?", Flaw.DOT_SEGMENT),
        arguments("/a/..#x", Flaw.DOT_SEGMENT),
        arguments("/a/;x/b", Flaw.EMPTY_SEGMENT),
        arguments("/a/%3Bx/b", Flaw.EMPTY_SEGMENT),
        arguments("/a/#1/why?/C++/100%", null),
        arguments("/a\\b", Flaw.BACKSLASH),
        arguments("/a\0b", Flaw.CONTROL_CHARACTER),
        arguments("/a\n", Flaw.CONTROL_CHARACTER),
        arguments("/a\u007fb", Flaw.CONTROL_CHARACTER),
        arguments("/a\u0085b", Flaw.CONTROL_CHARACTER),
        arguments("/a /b", Flaw.OUTER_BLANK),
        arguments("/a/\u00a0b", Flaw.OUTER_BLANK),
        arguments("/a/b\u3000", Flaw.OUTER_BLANK),
        arguments("/a\ud800/b", Flaw.BROKEN_CHARACTER),
        arguments("/a\ufffd", Flaw.BROKEN_CHARACTER),
        arguments("/a%2Fb", Flaw.ENCODED_TWICE),
        arguments("/a/%2e%2e/b", Flaw.ENCODED_TWICE),
        arguments("/a%5cb", Flaw.ENCODED_TWICE),
        arguments("/a%25252fb", Flaw.ENCODED_TWICE));
  }

  @ParameterizedTest
  @MethodSource("names")
  void findsTheFlawInAParameter(String name, Flaw flaw) {
    assertThat(Names.flaw(name, FoundIn.PARAMETER)).isEqualTo(flaw);
  }

  @ParameterizedTest
  @CsvSource({"/,", "/a/,", "/a%2Fb,", "/a//,EMPTY_SEGMENT", "/a/../,DOT_SEGMENT"})
  void aPathMayEndInASlashAndHoldAPercentSign(String name, Flaw flaw) {
    assertThat(Names.flaw(name, FoundIn.PATH)).isEqualTo(flaw);
  }

  @Test
  void whateverJavaEquatesWithoutCaseIsLooselyEqual() {
    for (char c = 0; c < Character.MAX_VALUE; c++) {
      String loose = Fold.loosely(String.valueOf(c));
      assertThat(Fold.loosely(String.valueOf(Character.toUpperCase(c)))).isEqualTo(loose);
      assertThat(Fold.loosely(String.valueOf(Character.toLowerCase(c)))).isEqualTo(loose);
    }
  }

  @Test
  void noOtherLetterFoldsStrictlyToAnAsciiOne() {
    assertThat(IntStream.range(0x80, 0x10000).filter(c -> Fold.of((char) c) < 0x80)).isEmpty();
  }
}
