package dev.hyna.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.explain.Reports;
import dev.hyna.frontend.model.RecordingFrontend;
import dev.hyna.policy.Definition;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whole reports against files that have been read through. {@code -Dhyna.golden=update} rewrites
 * them.
 */
class TextReportTest {
  private static Report sample(String name) throws IOException {
    String path = "samples/" + name + ".hyn";
    return Reports.of(new SourceFile(path, Files.readString(Path.of(path))), CheckOptions.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource({
    "race, 80",
    "debug-log, 80",
    "shared-buffer, 80",
    "kiosk, 80",
    "benefits, 80",
    "queue, 80",
    "cache, 80",
    "auction, 80",
    "counter, 80",
    "receipt, 80",
    "second-factor, 80"
  })
  void matchesItsGoldenFile(String name, int width) throws IOException {
    assertGolden(
        name + "-" + width, TextReport.render(sample(name), new Style(width, false, false)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "left-over#z,action/0,/0,Go/0,Stop#z,action/0,/0,Go/1,Stop",
        "later-row#z,action/0,Go/1,/1,#z,action/0,Go/1,/2,",
        "other-action#z,action/0,Go/0,Stop/1,#z,action/0,Go/0,"
      })
  void eachRecordedRowHasItsOwnLineInItsOwnSlice(String name, String p, String q)
      throws IOException {
    List<SourceFile> runs =
        List.of(
            new SourceFile("p.csv", p.replace('/', '\n')),
            new SourceFile("q.csv", q.replace('/', '\n')));
    SourceFile policy =
        new SourceFile("z.hna", "policy { actions deterministic; node n : od_strict(z); }");
    Report report =
        new Input("p.csv", budget -> List.of(RecordingFrontend.load(runs, policy, budget)))
            .check(CheckOptions.DEFAULT, null, Budget.unlimited());
    assertGolden("recorded-" + name, TextReport.render(report, new Style(80, false, true)));
  }

  private static void assertGolden(String name, String text) throws IOException {
    Path golden = Path.of("src/test/resources/golden/text", name + ".txt");
    if ("update".equals(System.getProperty("hyna.golden"))) {
      Files.writeString(golden, text);
    }
    assertEquals(Files.readString(golden), text);
  }

  @Test
  void colourAddsNothingButEscapes() throws IOException {
    Report report = sample("race");
    String coloured = TextReport.render(report, new Style(80, true, false));
    assertTrue(coloured.startsWith("\033["));
    assertEquals(
        TextReport.render(report, new Style(80, false, false)),
        coloured.replaceAll("\033\\[[0-9;]*m", ""));
  }

  @Test
  void verboseShowsEveryFindingAndStep() throws IOException {
    Style verbose = new Style(100, false, true);
    assertGolden("kiosk-verbose", TextReport.render(sample("kiosk"), verbose));
    assertEquals(
        4,
        TextReport.render(sample("race"), verbose)
            .lines()
            .filter(line -> line.startsWith("violation["))
            .count());
  }

  @ParameterizedTest
  @CsvSource({"race, 45", "login, 20", "kiosk, 22"})
  void aFindingFitsOneScreen(String name, int lines) throws IOException {
    String text = TextReport.render(sample(name), Style.PLAIN);
    assertTrue(text.lines().count() <= lines, text);
    assertTrue(text.lines().reduce((first, last) -> last).orElseThrow().contains("-v "), text);
  }

  @Test
  void theRaceLeadsWithThePapersFindingAndHasNoWarning() throws IOException {
    Report report = sample("race");
    assertEquals(List.of(), report.diagnostics());
    List<String> findings =
        report.findings().stream()
            .map(
                finding ->
                    finding.violation().node()
                        + " "
                        + finding.track()
                        + " "
                        + finding.cause()
                        + " "
                        + finding.sink().text())
            .toList();
    assertEquals(
        Stream.of("debugY z", "debugZ y", "normal y", "normal z")
            .map(start -> start + " EXPLICIT v := x")
            .toList(),
        findings.stream().sorted().toList());
    assertTrue(findings.get(0).startsWith("debugY z"), findings::toString);
  }

  @ParameterizedTest
  @ValueSource(strings = {"login", "login-fixed", "counter", "queue"})
  void aProgramWithoutAPolicyNeedsNoneOfItsWords(String name) throws IOException {
    Report report = sample(name);
    for (boolean verbose : new boolean[] {false, true}) {
      String text = TextReport.render(report, new Style(100, false, verbose));
      assertFalse(
          Pattern.compile("(?i)\\b(node|slice|word|track)s?\\b").matcher(text).find(), text);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 57, 80, 160})
  void keepsWithinItsWidth(int width) {
    String name = "秘密".repeat(60);
    Report report =
        Reports.of(
            "secret "
                + name
                + " : u8; public l : u8;\nproc p"
                + name
                + "() { l := "
                + name
                + " + 0".repeat(80)
                + "; }\np"
                + name
                + "() || { skip; }");
    TextReport.render(report, new Style(width, false, false))
        .lines()
        .forEach(line -> assertTrue(Columns.width(line) <= width, line));
  }

  @Test
  void findingsOfTwoPoliciesAreToldApart() {
    Report report =
        Reports.of(
            "secret h : bool; public l : bool; l := h; policy a { node n : od_strict(l); } policy b { node n : od_strict(l); }");
    assertEquals(
        List.of("also: the secret `h` flows into `l`, against policy `b` (line 1)"),
        TextReport.render(report, Style.PLAIN)
            .lines()
            .filter(line -> line.contains("also:"))
            .toList());
  }

  @Test
  void aPassClaimsNoProofInANodeThatNoRunEnters() {
    Report report =
        Reports.of(
            "public l : bool; action A; l := true; policy { node a : od(l) { on A -> b; } node b : od(l); }");
    assertEquals(
        List.of("Proved in node a: od(l).", "No run enters node b."),
        Verdicts.details(report).subList(0, 2));
  }

  @Test
  void aPassSaysWhatWasProved() throws IOException {
    List<String> details = Verdicts.details(sample("race-fixed"));
    assertEquals(
        List.of(
            "Proved in node normal: od(y) and od(z).",
            "Proved in node debugY: od(z).",
            "Proved in node debugZ: od(y)."),
        details.subList(0, 3));
    assertTrue(
        details
            .get(4)
            .matches(
                "This covers every schedule and every input: [\\d,]+ worlds and [\\d,]+ slices .*"),
        details.get(4));
  }

  @Test
  void theElementsOfAnArrayShareALine() {
    Report report =
        Reports.of(
            "secret h : bool; public a[8] : bool; var i : 0..8; while (i < 8) { a[i] := h; i := i + 1; }");
    assertEquals(
        List.of("also: the secret `h` flows into `a[1]` (line 1), and 6 more like it"),
        TextReport.render(report, Style.PLAIN)
            .lines()
            .filter(line -> line.startsWith("also:"))
            .toList());
  }

  @ParameterizedTest
  @EnumSource(Definition.class)
  void aNamedPolicyIsBrokenUnderItsOwnNameAndWithoutNodes(Definition definition) {
    Report report = Reports.of("secret h : bool; output(h); policy " + definition.id() + ";");
    String text = TextReport.render(report, new Style(100, false, true));
    assertFalse(Pattern.compile("(?i)\\b(node|slice|word|track)s?\\b").matcher(text).find(), text);
    assertEquals(
        definition != Definition.NONINTERFERENCE,
        text.contains("violation[" + definition.id() + "]"),
        text);
  }

  @ParameterizedTest
  @EnumSource(Definition.class)
  void aNamedPolicyIsExplainedWithoutNodes(Definition definition) {
    Report report =
        Reports.of(
            "secret h : bool; public l : bool; var t : bool; t := h; l := true; policy "
                + definition.id()
                + ";");
    String details = String.join(" ", Verdicts.details(report));
    assertEquals(Report.Status.HOLDS, report.verdict());
    assertFalse(details.matches(".*(node|slice| 0 worlds).*"), details);
    assertEquals(definition == Definition.TYPES, details.contains("`t` is high"), details);
  }
}
