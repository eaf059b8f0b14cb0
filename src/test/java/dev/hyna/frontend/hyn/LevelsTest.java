package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The same levels, in a program and in Java. */
class LevelsTest {
  private static final String ORDER = "Guest < Staff < Board, Guest < Auditor < Board";

  @TempDir Path folder;

  private static String findings(Invocation run) {
    List<String> findings = new ArrayList<>();
    run.result(0)
        .getAsJsonArray("findings")
        .forEach(
            one ->
                findings.add(
                    one.getAsJsonObject().get("policy").getAsString()
                        + ": "
                        + one.getAsJsonObject().get("message").getAsString()));
    return findings.isEmpty()
        ? run.result(0).get("verdict").getAsString()
        : String.join("; ", findings);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Staff   | Staff | holds
      Auditor | Board | holds
      Guest   | Board | holds
      Auditor | Staff | default@Staff: `from` (Auditor) reaches `to` (Staff), and neither is above the other
      Board   | Staff | default@Staff: `from` (Board) reaches `to` (Staff), which is below it
      """)
  void aFlowMustLeadUpwards(String from, String to, String expected) throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("a.hyn"),
            "levels %s; secret(%s) from : bool; public(%s) to : bool; to := from;"
                .formatted(ORDER, from, to));
    Path java =
        Files.writeString(
            folder.resolve("A.java"),
            """
        @Levels("%s") class A {
          @Secret("%s") static boolean from;
          @Public("%s") static boolean to;
          public static void main(String[] a) { to = from; }
        }"""
                .formatted(ORDER, from, to));
    assertEquals(expected, findings(Invocation.of("check", "--format=json", program)));
    assertEquals(expected, findings(Invocation.of("check", "--format=json", java)));
  }

  @Test
  void plainLabelsLieOutsideAllLevels() {
    assertEquals(
        "default@B: `h` reaches `top` (B), and B may not learn it",
        findings(
            Invocation.withInput(
                "levels A < B; secret h : bool; public(B) top : bool; top := h;",
                "check",
                "--format=json",
                "-")));
    assertEquals(
        "own@A: `s` (B) reaches `out`, and A may not learn it",
        findings(
            Invocation.withInput(
                "levels A < B; secret(B) s : bool; channel(B) c; output(c, s); output(s); policy own { node n : od(public); }",
                "check",
                "--format=json",
                "-")));
  }

  @Test
  void javaRefusesUnknownLevelsAndCycles() throws IOException {
    for (String labels :
        List.of(
            "@Levels(\"A < B < A\") class A { @Public",
            "@Levels(\"A <\") class A { @Public",
            "class A { @Public(\"Staff\")")) {
      Invocation run =
          Invocation.of(
              "check",
              Files.writeString(
                  folder.resolve("A.java"),
                  labels + " static int x; public static void main(String[] a) {} }"));
      assertTrue(run.status() == 2 && run.out().contains("bad-levels"), run.out());
    }
  }

  @Test
  void aRunAndAnExportTakeOneObserversView() {
    String text =
        "levels A < B; record R { on : bool; } secret(B) box[2] : R; queue q[2] : R; channel(B) c; send(q, box[1]); output(c, box[1].on); policy { node n : od(public) { on box[1].on(true) -> n; } }";
    String run =
        Invocation.withInput(text, "run", "--observer=B", "--input=box.on=false,true", "-").out();
    assertTrue(run.contains("box[1].on = true") && run.contains("q = [true]"), run);
    assertEquals(2, Invocation.withInput(text, "run", "--observer=C", "-").status());
    String model = Invocation.withInput(text, "export", "--observer=B", "-").out();
    assertTrue(model.contains("box[1].on(true)"), model);
    assertEquals("holds", findings(Invocation.withInput(model, "check", "--format=json", "-")));
  }

  @Test
  void aFindingIsReplayedForItsOwnObserver() throws IOException {
    Path program =
        Files.writeString(
            folder.resolve("a.hyn"),
            "levels A < B < C; secret(B) n : 1..3; secret(C) i : 0..3 where i < n; channel(B) c; output(c, i);");
    Path report =
        Files.writeString(
            folder.resolve("r.json"), Invocation.of("check", "--format=json", program).out());
    Invocation replay = Invocation.of("run", "--replay", report, program);
    assertTrue(
        replay.status() == 0 && replay.out().contains("input n"), replay.out() + replay.err());
    String given = Invocation.of("run", "--observer=B", "--input=n=1", program).out();
    assertTrue(given.contains("At the end: n = 1, i = 0"), given);
  }

  @Test
  void aLevelIsALabelEvenIfItIsCalledSecret() {
    String order =
        "levels public < secret < top; top plans : bool; secret memo : bool; public(secret) copy : bool; ";
    assertEquals(
        "default@secret: `plans` (top) reaches `memo` (secret), which is below it",
        findings(Invocation.withInput(order + "memo := plans;", "check", "--format=json", "-")));
    assertEquals(
        "holds",
        findings(
            Invocation.withInput(
                order
                    + "plans := memo; copy := declassify(secret, plans); policy { node n : od(public); }",
                "check",
                "--format=json",
                "-")));
  }

  @Test
  void aLevelledVariableWithAFixedStartIsAdvisedToBeSecret() {
    String report =
        Invocation.withInput(
                "levels A < B; public(B) plans : bool; public(A) memo : bool; memo := plans;",
                "check",
                "-")
            .out();
    assertTrue(report.contains("`secret(B)`"), report);
  }
}
