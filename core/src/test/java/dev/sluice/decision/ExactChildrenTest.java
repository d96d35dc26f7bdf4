package dev.sluice.decision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A miss here only costs time, so no test of a verdict would notice one. */
class ExactChildrenTest {
  /** All segments of the last two have one hash code. */
  @ParameterizedTest
  @ValueSource(strings = {"plans", "plans pay hr it", "Aa BB", "AaAa AaBB BBAa BBBB"})
  void eachChildIsFoundByItsExactSpellingAlone(String segments) {
    Folder parent = new Folder(null, "");
    List<Folder> folders =
        Stream.of(segments.split(" ")).map(segment -> new Folder(parent, segment)).toList();
    ExactChildren children = new ExactChildren(folders);

    for (Folder folder : folders) {
      assertThat(children.get("/" + folder.segment(), 1)).isSameAs(folder);
      assertThat(children.get("/R/" + folder.segment() + "/more", 3)).isSameAs(folder);
      assertThat(children.get("/" + folder.segment() + "x", 1)).isNull();
    }
  }
}
