package dev.hyna.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  static final String HOLDS = "public l : bool;\nl := true;\n";
  static final String LEAKS = "secret h : bool;\npublic l : bool;\nl := h;\n";
  private static final String WARNS = "public l, idle : bool;\nl := true;\n";
  private static final String RACE = "src/test/resources/cases/core/race.hyn";

  /** Its worlds cannot be listed in any time that a test has. */
  static final String ENDLESS =
      "public l : u32;\nvar n : u32;\nwhile (true) { n := n + 1; if (n == 0) { l := l + 1; } }\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private static List<String> all(Invocation run, String field) {
    return run.json().getAsJsonArray("results").asList().stream()
        .map(result -> result.getAsJsonObject().get(field).getAsString())
        .toList();
  }

  @Test
  void everyFileIsCheckedAndTheGravestStatusWins() throws IOException {
    Path holds = file("holds.hyn", HOLDS);
    Path leaks = file("leaks.hyn", LEAKS);
    assertEquals(0, Invocation.of("check", holds).status());
    assertEquals(1, Invocation.of("check", leaks, holds).status());
    Invocation run =
        Invocation.of("check", leaks, folder.resolve("missing.hyn"), "--format=json", holds, leaks);
    assertEquals(2, run.status());
    assertEquals(List.of("violated", "error", "holds", "violated"), all(run, "verdict"));
    assertEquals("", run.err());
  }

  @Test
  void theLastLineNamesAnotherFileThatIsAtFault() throws IOException {
    Path program = file("holds.hyn", HOLDS);
    Path policy = file("p.hna", "policy p { node n : od(x); }");
    Path good = file("a.csv", "x\n1\n");
    Path bad = file("b.csv", "x\n\"1\n");
    assertEquals(
        "error: " + good + " was not checked (1 error in " + bad + ")",
        lastWords(Invocation.of("traces", "--policy", policy, good, bad)));
    assertEquals(
        "error: " + bad + " was not checked (1 error)",
        lastWords(Invocation.of("traces", "--policy", policy, bad, good)));
    assertEquals(
        "error: " + program + " was not checked (1 error in " + policy + ")",
        lastWords(Invocation.of("check", "--policy", policy, program)));
  }

  /** The summary, on one line however it was wrapped. */
  private static String lastWords(Invocation run) {
    return run.out().substring(run.out().lastIndexOf("error: ")).strip().replaceAll("\\s+", " ");
  }

  @Test
  void statusesRankAsDocumented() {
    assertEquals(List.of(0, 3, 1, 2, 70), Stream.of(Exit.values()).map(Exit::status).toList());
    assertEquals(Exit.VIOLATED, Exit.UNKNOWN.and(Exit.VIOLATED).and(Exit.OK));
  }

  @Test
  void aFolderMeansItsProgramsInOrder() throws IOException {
    List<Path> files =
        List.of(file("a b.hyn", HOLDS), file("sub/c.hyn", LEAKS), file("z.hyn", HOLDS));
    file(".hidden/d.hyn", "?");
    file("notes.txt", "?");
    Files.createSymbolicLink(folder.resolve("sub/loop"), folder);
    assertEquals(
        files.stream().map(Path::toString).toList(),
        all(Invocation.of("check", "--format", "json", folder), "file"));
  }

  @Test
  void anEmptyFolderIsNoPass() {
    Invocation run = Invocation.of("check", folder);
    assertEquals(2, run.status());
    assertTrue(run.out().contains(".hyn files"), run.out());
  }

  @Test
  void aHyphenIsStandardInputForAProgramOrAPolicy() throws IOException {
    assertEquals(
        List.of("<stdin>"),
        all(Invocation.withInput(LEAKS, "check", "--format", "json", "-"), "file"));
    assertEquals(1, Invocation.withInput(LEAKS, "check", "-").status());
    assertEquals(
        0,
        Invocation.withInput(
                "policy { node n : od(l); }", "check", "--policy", "-", file("leaks.hyn", LEAKS))
            .status());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--frist a.hyn",
        "--timeout 0 a.hyn",
        "--timeout -1 a.hyn",
        "--timeout NaN a.hyn",
        "--engine fast a.hyn",
        "-D N a.hyn",
        "-D =1 a.hyn",
        "- -",
        "a.hyn --policy",
        "--entry A.m() a.hyn",
        "--rifl r.xml a.hyn"
      })
  void aUsageErrorStillGivesOneJsonDocument(String arguments) {
    Invocation run =
        Invocation.of((Object[]) ("check --format json " + arguments).strip().split(" ", -1));
    assertEquals(2, run.status());
    assertEquals(List.of("error"), all(run, "verdict"));
    assertTrue(run.err().startsWith("error[usage]: "), run.err());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check --policy",
        "traces --policy",
        "export --policy",
        "test --pin",
        "run --replay"
      })
  void standardInputIsReadOnlyOnce(String command) {
    Invocation run = Invocation.withInput(HOLDS, (Object[]) (command + " - -").split(" ", -1));
    assertTrue(
        run.err().startsWith("error[usage]: standard input can be read only once"), run.err());
  }

  @Test
  void aMissingPolicyFileIsAnErrorOfEveryProgram() {
    Invocation run =
        Invocation.of(
            "check", "--format", "json", "--policy", folder.resolve("none.hna"), RACE, RACE);
    assertEquals(List.of("error", "error"), all(run, "verdict"));
    assertEquals(List.of(RACE, RACE), all(run, "file"));
  }

  @ParameterizedTest
  @CsvSource({"chek,check", "race.hyn,hyna check race.hyn", "check --verbos x,--verbose"})
  void aSlipGetsAHint(String arguments, String hint) {
    Invocation run = Invocation.of((Object[]) arguments.split(" ", -1));
    assertEquals(2, run.status());
    assertTrue(run.err().substring(run.err().indexOf("help:")).contains(hint), run.err());
  }

  @ParameterizedTest
  @EnumSource(Subcommand.class)
  void everyCommandHasHelpThatTheManualCovers(Subcommand command) throws IOException {
    assertTrue(Invocation.of("--help").out().contains(command.summary()));
    Invocation help = Invocation.of(command.word(), "--help");
    assertEquals(0, help.status());
    assertEquals(help, Invocation.of("help", command.word()));
    Syntax syntax = new Syntax(command.word(), "");
    command.declare(syntax);
    // The table of commands links each to its own page.
    String manual = Files.readString(Path.of("docs/cli.md"));
    Matcher link =
        Pattern.compile("\\[`hyna " + command.word() + "\\b[^]]*]\\((\\w+\\.md)").matcher(manual);
    manual += link.find() ? Files.readString(Path.of("docs", link.group(1))) : "";
    for (String option : syntax.spec().optionsMap().keySet()) {
      assertTrue(manual.matches("(?s).*[` ]" + option + "[ `].*"), "the manual lacks " + option);
    }
  }

  @Test
  void helpOnHelpIsTheOverview() {
    assertEquals(Invocation.of("--help"), Invocation.of("help", "--help"));
  }

  @Test
  void constantsCanBeOverriddenInEitherSpelling() {
    String program = "const N = 0; secret h : 0..N; public l : 0..3; l := h;";
    assertEquals(0, Invocation.withInput(program, "check", "-").status());
    assertEquals(1, Invocation.withInput(program, "check", "-D", "N=1", "-").status());
    assertEquals(1, Invocation.withInput(program, "check", "-DN=0", "-DN=2", "-").status());
    assertEquals(2, Invocation.withInput(program, "check", "-D", "M=1", "-").status());
  }

  @Test
  void firstAndActionsNarrowTheFindings() {
    assertEquals(
        1,
        Invocation.of("check", "--format", "json", "--first", RACE)
            .result(0)
            .getAsJsonArray("findings")
            .size());
    JsonObject finding =
        Invocation.of("check", "--format", "json", "--actions", "Deb_y,Deb_z", RACE)
            .result(0)
            .getAsJsonArray("findings")
            .get(0)
            .getAsJsonObject();
    assertTrue(
        finding.get("actions").toString().startsWith("[\"status(Deb_y)\",\"status(Deb_z)\""),
        finding.toString());
    assertEquals(2, Invocation.of("check", "--actions", "Deb_q", RACE).status());
  }

  @Test
  void aTimeoutIsUnknownWithItsReason() {
    Invocation run =
        Invocation.withInput(
            ENDLESS,
            "check",
            "--format",
            "json",
            "--engine",
            "explicit",
            "--no-reduce",
            "--timeout",
            "0.05",
            "-");
    assertEquals(3, run.status());
    assertTrue(run.result(0).get("reason").getAsString().contains("0.05 s"), run.out());
  }

  @Test
  void warningsFailOnlyWhenDenied() {
    assertEquals(0, Invocation.withInput(WARNS, "check", "-").status());
    Invocation denied =
        Invocation.withInput(WARNS, "check", "--deny-warnings", "--format", "json", "-");
    assertEquals(1, denied.status());
    assertEquals(List.of("holds"), all(denied, "verdict"));
    assertEquals(
        0,
        Invocation.withInput("// hyna: allow no-secret\n" + HOLDS, "check", "--deny-warnings", "-")
            .status());
  }

  @Test
  void aFileGetsTheSameReportAloneAndInCompany() {
    String other = "src/test/resources/cases/core/window.hyn";
    JsonObject alone = Invocation.of("check", "--format", "json", RACE).result(0);
    JsonObject inCompany = Invocation.of("check", "--format", "json", other, RACE, other).result(1);
    alone.getAsJsonObject("stats").remove("millis");
    inCompany.getAsJsonObject("stats").remove("millis");
    assertEquals(alone, inCompany);
  }

  @Test
  void wideIntegersKeepEveryDigit() {
    Invocation run =
        Invocation.withInput(
            "secret h : bool; public l : 0..18446744073709551615; if (h) { l := 18446744073709551615; }",
            "check",
            "--format",
            "json",
            "-");
    assertTrue(run.out().contains("\"l\": 18446744073709551615"), run.out());
  }
}
