package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.cli.Invocation;
import dev.hyna.source.Label;
import dev.hyna.source.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The sentences that depend on what kind of program and failure it is. */
class StoryTest {
  private static Explanation first(String text) {
    return Reports.of(text).findings().get(0);
  }

  private static void assertTells(Explanation finding, String words) {
    assertTrue(String.join(" ", finding.story()).contains(words), finding.story()::toString);
  }

  @Test
  void aLostUpdateThatLetsASecretThrough() {
    assertTells(
        first(
            """
        secret h : 0..3; public l : 0..3; var total : 0..3;
        parallel (i : 0..1) {
          var t : 0..3 := total;
          total := t + (i == 0 ? h : -h);
        }
        l := total;
        """),
        "steps in between lines 3 and 4");
  }

  @Test
  void aTestThatHasGoneStale() throws IOException {
    assertTells(
        first(Files.readString(Path.of("samples/check-then-use.hyn"))),
        "changes `path` after it was tested");
  }

  @Test
  void aValueCaughtBeforeItIsWipedEvenWhereTheSecretIsZero() {
    assertTells(
        first("secret h : 0..1; var t : 0..1; { t := h;\nt := 0; } || { output(t); }"),
        "before `t` is overwritten");
  }

  @Test
  void noScheduleIsBlamedWhereTheWriterWaitsForTheReader() {
    Explanation finding =
        first(
            """
        secret h : 1..2; public l : 0..2; var box : 0..2; var full : bool;
        { box := h; full := true; await (!full); box := 0; }
        || { await (full); l := box; full := false; }
        """);
    assertEquals(
        List.of(),
        finding.story().stream().filter(sentence -> sentence.contains("schedule")).toList());
    assertTrue(finding.help().startsWith("keep the secret out of `l`"), finding.help());
  }

  @Test
  void aLostUpdateInsideOneJavaStatement() throws IOException {
    String path = "samples/java/LostUpdate.java";
    assertTells(
        Reports.of(new SourceFile(path, Files.readString(Path.of(path))), CheckOptions.DEFAULT)
            .findings()
            .get(0),
        "between two steps of line");
  }

  @Test
  void aRaceWithAnActionAndNoSecret() {
    Explanation finding = first("public a, b : bool; { a := true; } || { read(b); }");
    assertTells(finding, "fails even without a secret");
    assertTells(finding, "before or after an action");
  }

  @Test
  void aFormulaThatNoRunCanRefute() {
    Explanation finding =
        first("public l : bool; l := true; policy { node n : exists p. !done(p); }");
    assertEquals(List.of(), finding.runs());
    assertTells(finding, "No single run can show this");
  }

  @Test
  void recordedRunsAreNamedByFileAndRow() {
    String folder = "src/test/resources/cases/traces/";
    String text =
        Invocation.of(
                "traces",
                "-v",
                "--policy",
                folder + "exclusive.hna",
                folder + "run1.csv",
                folder + "run2.csv")
            .out()
            .replaceAll("\\s+", " ");
    assertTrue(text.contains("--> " + folder + "run2.csv:5:1"), text);
    assertTrue(text.contains("the action `Deb_y` at row 3 of " + folder + "run1.csv"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "secret h : 0..3; var k : 0..3; read(k); l := h ^ k; # the unlabelled input `k` decides what `l` shows",
        "secret h : 1..1; var t : 0..1; { t := h; } || { l := t; } # the schedule decides what `l` shows",
        "secret h : 1..1; secret k : bool; if (k) { l := h; } # the secret `k` decides what `l` shows",
        "secret h : 0..3; l := h ^ random(0..3); # the draw `random(0..3)` decides what `l` shows",
        "either { l := 1; } or { l := 2; } # the choice at line 1 decides what `l` shows",
        "secret h : bool; var t : bool; either { t := true; } or { skip; } if (h || t) { l := 1; } # the choice at line 1 decides what `l` shows",
        "secret a, b : 0..7 where a < b && a > 2; l := a; # the secret `a` flows into `l`",
        "secret h : 0..3; l := h; # the secret `h` flows into `l`"
      })
  void theHeadlineBlamesOnlyWhatDiffersBetweenTheRuns(String statements, String headline) {
    assertEquals(headline, first("public l : 0..3; " + statements).message());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          queue q[2] : u8; var x : u8; send(q, 5); send(q, h); receive(q, x); receive(q, x); output(x); => `h` goes into `q` / a value from `q` is copied into `x`
          func f(a : u8) : u8 { return a; } var t : u8 := 0; t := h; for (i : 0..3) t := f(t) + 1; output(t); => `h` is copied into `t` / `t` is copied into `a` / `a` is returned / `t` is computed from `f(t)`
          var t : u8; t := h; t := t * 3; output(t); => `h` is copied into `t` / `t` is updated
          input n : u8; if (h > 1) { if (n == 0) output(1); } => `h` steers this test
          """)
  void eachStepOfAFlowFollowsFromTheOneBefore(String statements, String steps) {
    Explanation finding = first("secret h : u8; " + statements);
    List<String> labels =
        finding.flow().stream()
            .map(Label::text)
            .skip(1)
            .takeWhile(text -> !text.startsWith("sink"))
            .toList();
    assertEquals(steps, String.join(" / ", labels));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
    secret h : 0..3; var sum : u8; for (i : 0..1) { read(h); sum += h; } output(sum > 5); => With `h` = 3 (run
    secret h : 0..3; var sum : u8; for (i : 0..1) { read(h); sum += h; } output(sum > 5); => in turn (run
    secret a, b : u8; if (a == 7) output(b); => Both runs have the secret `a` = 7.
    secret h : i32; output(h / 5); => With `h` = 8 (run
    secret h : u8; public l : u8; action A, B; emit A; l := h; emit B; policy { node n : od(l) { on A -> m; } node m : true { on B -> n; } } => `l` is 1 at that point.
    """)
  void theValuesThatAreShownSufficeAndAreSmall(String program, String words) {
    assertTells(first(program), words);
  }

  @Test
  void aTestIsNotSaidToSkipAStatementThatBothRunsReach() {
    Explanation finding =
        first(
            "secret h : bool; proc say(n : u8) { output(n); } if (h) { say(1); } else { say(2); }");
    String labels = finding.flow().stream().map(Label::text).toList().toString();
    assertFalse(labels.contains("whether this output happens"), labels);
  }

  @Test
  void aLeakInOneThreadComesBeforeARace() {
    Report report =
        Reports.of("secret h : bool; public a, c : u8; if (h) a := 1; { c := 1; } || { c := 2; }");
    assertEquals(
        List.of(Cause.IMPLICIT, Cause.RACE),
        report.findings().stream().map(Explanation::cause).toList());
  }

  @Test
  void valuesAreSaidToSwapOnlyIfBothRunsShowBoth() {
    String threads =
        "secret h : bool; var go : 0..2; { go := h ? 1 : 2; } || { await (go == 1); output(1); %s } || { await (go == 2); output(2); %s }";
    assertEquals(
        "the secret `h` decides what `out` shows", first(threads.formatted("", "")).message());
    assertEquals(
        "the secret `h` decides the order of the values of `out`",
        first(threads.formatted("go := 2;", "go := 1;")).message());
  }

  @Test
  void untrustedDataIsNotCalledSecret() {
    Explanation finding =
        first(
            "levels Trusted < Tainted; secret(Tainted) form : u8; channel(Trusted) db; if (form > 3) output(db, 1);");
    String text =
        finding.message()
            + finding.flow().stream().map(Label::text).toList()
            + finding.story()
            + finding.help();
    assertFalse(text.contains("secret") || text.contains("declassify"), text);
    assertTrue(finding.help().contains("`endorse`"), finding.help());
  }

  @Test
  void aMaskedSecretIsPointedToTheDefinitionThatAcceptsIt() {
    assertTrue(
        first("secret h : bool; output(h ^ random(bool));")
            .help()
            .endsWith("write `policy probabilistic;`"));
    assertFalse(
        first("secret h : bool; output(h & random(bool));").help().contains("write `policy"));
  }

  @Test
  void aSecretThatIsTheSameInBothRunsIsNotCalledTheSource() {
    assertEquals(
        "the secret `h`", first("secret h : u8; output(h ^ random(u8));").flow().get(0).text());
    assertEquals("source: the secret `h`", first("secret h : u8; output(h);").flow().get(0).text());
  }
}
