package dev.sluice.cli.sas;

import static dev.sluice.cli.Run.sluice;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.sluice.cli.Run;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImportCommandTest {
  private static final Path SAMPLES = Path.of("src/test/resources/sas");
  private static final String PERMISSIONS = "mdsecds_join.csv";
  private static final List<String> MEMBERS =
      List.of("logins.csv", "groupmemgroups_info.csv", "person.csv", "groupmempersons_info.csv");

  @TempDir Path directory;

  @BeforeEach
  void copySamples() throws IOException {
    saveAll(text -> text, UTF_8);
  }

  @Test
  void printsAReadablePolicyThatAgreesWithSas() throws IOException {
    Run run = runImport();
    assertThat(run.out()).isEqualTo(expectedPolicy());
    assertThat(run.err()).contains("Imported 13 rows", "Checked 16 indirect", "disagreements: 0.");
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "CORP\\ann, /Products/Forecasting/prévision/load, 0",
    "ann, '/Products/Forecasting/prévision/close, final', 1",
    "zoe, /Products/Forecasting/summary, 0",
    "zoe, /Products/Forecasting/prévision/load, 1",
    "ann, /User Folders/Ann Lee/mine, 1"
  })
  void thePolicyKnowsPeopleByTheirLogins(String login, String program, int status)
      throws IOException {
    assertThat(explain(runImport().out(), login, program)).isEqualTo(status);
  }

  static Stream<Arguments> savedAs() {
    return Stream.of(
        saved("with a byte-order mark", "UTF-8", text -> "\ufeff" + text),
        saved("in UTF-16", "UTF-16", text -> text),
        saved("in UTF-16 without a mark", "UTF-16LE", text -> text),
        saved("in Windows-1252", "windows-1252", text -> text.replace("\n", "\r\n")),
        saved("with semicolons", "UTF-8", text -> "sep=;\n" + text.replaceAll(",(?! )", ";")),
        saved("with tabs", "x-UTF-16LE-BOM", text -> text.replaceAll(",(?! )", "\t")),
        saved("with padded cells", "UTF-8", text -> text.replaceAll(",(?! )", "  , ")),
        saved("with blank rows", "UTF-8", text -> text.replace("\n", "\n\n,,\n")),
        saved("with a title", "UTF-8", text -> "The \"SAS System, name\n\n" + text),
        saved("twice, joined", "UTF-8", text -> text + text),
        saved(
            "with an upper-case header",
            "UTF-8",
            text ->
                Pattern.compile(".+").matcher(text).replaceFirst(h -> h.group().toUpperCase())));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("savedAs")
  void readsTablesSaved(UnaryOperator<String> change, Charset charset) throws IOException {
    saveAll(change, charset);
    Run run = runImport();
    assertThat(run.out()).as(run.err()).isEqualTo(expectedPolicy());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "groupmempersons_info.csv | Ann Lee | Ann\u00a0Lee",
        "groupmempersons_info.csv | Zoë | Zoe\u0308",
        "groupmemgroups_info.csv | Forecast Users | Forecast\u202fUsers",
        "person.csv | Ann Lee | An\u00adn \u200eLee",
        "logins.csv | zoe | z\u2060oe",
        "mdsecds_join.csv | prévision,Folder,Planners | pre\u0301vision,Fol\u200bder,Plan\ufeffners"
      })
  void aCellThatOnlyLooksTheSameIsTheSame(String table, String from, String to) throws IOException {
    edit(table, from, to);
    Run run = runImport();
    assertThat(run.out()).isEqualTo(expectedPolicy());
    assertThat(run.err()).containsPattern(table + ":\\d+: note: .*<U\\+.* was read as");
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "groupmempersons_info.csv | O'Neil | O’Neil | spelt in two ways",
        "groupmemgroups_info.csv | Forecast Users | Forecast  Users | spelt in two ways",
        "person.csv | Ann Lee | Ann L\u0435e | spelt in two ways",
        "groupmempersons_info.csv | O'Neil | O\u00e2\u20ac\u2122Neil | spelt in two ways",
        "person.csv | Ann Lee | Ａnn Lee | spelt in two ways",
        "mdsecds_join.csv | Forecasting,Folder,Admins | Ｆorecasting,Folder,Admins | spelt in two ways",
        "person.csv | 007 | Ann\u00a0Lee | two persons whose names look the same"
      })
  void namesThatMayBeOneOrTwoAreNotGuessedAt(String table, String from, String to, String cause)
      throws IOException {
    edit(table, from, to);
    Run run = runImport();
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(cause);
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void notesADamagedNameThatHasNoOtherSpelling() throws IOException {
    edit(
        "groupmempersons_info.csv",
        "Planners,Ann Lee\n",
        "Planners,Ann Lee\nPlanners,Ren\u00c3\u00a9\n");
    assertThat(runImport().err()).contains("note: \"Ren<U+00C3><U+00A9>\" looks like text");
  }

  @Test
  void listsEveryDisagreementWithItsRow() throws IOException {
    edit("groupmempersons_info.csv", "Planners,Ann Lee\n", "");
    Run run = runImport();
    assertThat(run.err())
        .contains(
            PERMISSIONS
                + ":11: Ann Lee, read on /Products/Forecasting/prévision/load: SAS says Granted"
                + " Indirectly, but the policy refuses",
            PERMISSIONS + ":13: Ann Lee, write on",
            "disagreements: 3.");
    assertThat(run.out()).contains("Planners: []");
    assertThat(run.status()).isEqualTo(1);
    assertThat(runImport("--unrestricted", "user:Ann Lee").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mdsecds_join.csv        | ReadMetadata,     | Read,             | :1: no column ReadMetadata
          mdsecds_join.csv        | ObjName           | ObjName,OBJNAME   | :1: two columns are called ObjName
          mdsecds_join.csv        | Granted Explicitly| Granted Somehow   | :5: ReadMetadata is "Granted Somehow"
          mdsecds_join.csv        | Person            | Robot             | :11: IdentityType is "Robot"
          mdsecds_join.csv        | StoredProcess     | Table             | :11: PublicType is "Table"
          mdsecds_join.csv        | ,load,            | ,..,              | :11: "/Products/Forecasting/prévision/.."
          mdsecds_join.csv        | ,SASUSERS,        | ,,                | :3: IdentityName is empty
          mdsecds_join.csv        | final"            | final             | :13: a quoted cell is not closed
          groupmemgroups_info.csv | memName           | member            | :1: no column memName
          person.csv              | Ann Lee           | Lee, Ann          | :3: more cells than the header
          logins.csv              | A3,zoe            | A3,ann            | :5: the login ann of Zoë
          """)
  void aMistakeIsReportedWithItsRow(String file, String from, String to, String message)
      throws IOException {
    edit(file, from, to);
    Run run = runImport();
    assertThat(run.err()).contains(file + message).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(run.status()).isEqualTo(2);
  }

  @Test
  void countsOrNamesEachRowThatItLeavesOut() throws IOException {
    edit(PERMISSIONS, "load,StoredProcess", "load,Table");
    edit("groupmemgroups_info.csv", "Planners\n", "Planners\nGuests,SASUSERS\n");
    edit("logins.csv", "A3,", "G1,");
    Run run = runImport("--root", "/Products/Forecasting/", "--skip-type", "table");
    assertThat(run.err())
        .contains(
            "Imported 10 rows; left out 1 outside the roots and 2 of skipped types",
            "groupmemgroups_info.csv:3: note: left out",
            "logins.csv:5: note: left out");
    assertThat(run.out()).doesNotContain("User Folders");
  }

  @Test
  void pointsOutANameThatTheTablesSpellInTwoWays() throws IOException {
    assertThat(runImport().err()).doesNotContain("note");
    edit(PERMISSIONS, "O'Neil", "O’Neil");
    edit(PERMISSIONS, "Admins", "Admin");
    assertThat(runImport().err())
        .contains("note: Zoë O’Neil is not in the person table", "note: Admin has no members");
  }

  @Test
  void tellsPersonsFromGroupsInFilesWithOtherNames() throws IOException {
    Path persons =
        Files.move(directory.resolve("groupmempersons_info.csv"), directory.resolve("a"));
    Path groups = Files.move(directory.resolve("groupmemgroups_info.csv"), directory.resolve("b"));
    Path permissions = directory.resolve(PERMISSIONS);
    Run run = sluice("sas", "import", "--permissions", permissions, "--members", groups, persons);
    assertThat(run.out()).contains("Forecast Users: [Planners, 'user:Zoë O''Neil']");
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"REGISTERED", "user:zoe", "null", "a: [b] #c", "*x & 'y'", "a\u202eb", "日本"})
  void aGroupMayHaveAnyName(String name) throws IOException {
    saveAll(text -> text.replace("Planners", name), UTF_8);
    Run run = runImport();
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(explain(run.out(), "ann", "/Products/Forecasting/prévision/load")).isZero();
    assertThat(explain(run.out(), "zoe", "/Products/Forecasting/prévision/load")).isOne();
  }

  @Test
  void aRowAboveTheHeaderIsNotDropped() throws IOException {
    edit(PERMISSIONS, "Location,", "\\A\\,b,Folder,Ann,Person,Granted Explicitly,,\nLocation,");
    Run run = runImport();
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(PERMISSIONS + ":1: a row stands above the header");
  }

  @Test
  void aProgramsEntriesAreNotGivenToAFolderOfTheSameName() throws IOException {
    String row = "\\Products\\,Forecasting,StoredProcess,Ann,Person,Granted Explicitly,,\n";
    Files.writeString(directory.resolve(PERMISSIONS), row, StandardOpenOption.APPEND);
    Run run = runImport();
    assertThat(run.out()).isEmpty();
    assertThat(run.err())
        .contains("/Products/Forecasting names both a folder and a stored process");
  }

  @Test
  void aRootThatTheTableLacksIsAMistake() {
    Run run = runImport("--root", "/Products/Forecasting/missing");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("has no rows for /Products/Forecasting/missing");
  }

  private static Arguments saved(String how, String charset, UnaryOperator<String> change) {
    return arguments(Named.of(how, change), Charset.forName(charset));
  }

  private void saveAll(UnaryOperator<String> change, Charset charset) throws IOException {
    for (String name : Stream.concat(MEMBERS.stream(), Stream.of(PERMISSIONS)).toList()) {
      String text = change.apply(Files.readString(SAMPLES.resolve(name)));
      Files.write(directory.resolve(name), text.getBytes(charset));
    }
  }

  private void edit(String name, String from, String to) throws IOException {
    Path file = directory.resolve(name);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  private Run runImport(String... options) {
    List<Object> words = new ArrayList<>(List.of("sas", "import"));
    words.addAll(List.of(options));
    words.addAll(List.of("--permissions", directory.resolve(PERMISSIONS), "--members"));
    MEMBERS.forEach(name -> words.add(directory.resolve(name)));
    return sluice(words.toArray());
  }

  private int explain(String policy, String user, String program) throws IOException {
    Path file = Files.writeString(directory.resolve("sluice.yaml"), policy);
    return sluice(
            "explain", "--policy", file, "--app", "/SASStoredProcess", "--user", user, program)
        .status();
  }

  private static String expectedPolicy() throws IOException {
    return Files.readString(SAMPLES.resolve("imported.yaml"));
  }
}
