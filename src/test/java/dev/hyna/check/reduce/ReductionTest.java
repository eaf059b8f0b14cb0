package dev.hyna.check.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * That each reduction happens, and does not where it would be wrong. Random programs cover the
 * rest.
 */
class ReductionTest {
  private static final CheckOptions EXPLICIT =
      new CheckOptions(EngineChoice.EXPLICIT, true, false, Scope.ALL);

  private static int worlds(String text) {
    Outcome outcome = Programs.check(Programs.load(text), EXPLICIT);
    assertTrue(outcome.holds(), outcome::toString);
    return outcome.statistics().worlds().intValueExact();
  }

  private static void assertAgrees(String text) {
    Problem problem = Programs.load(text);
    try {
      Agreement.assertAgrees(problem, new NaiveChecker(problem.program()), EXPLICIT);
    } catch (AssertionError e) {
      throw new AssertionError(text, e);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while (h > 0) { h := h - 1; }",
        "while (h != 0) { h := h + 1; }",
        "while (h < g) { h := h + 1; }",
        "while (g > h && g > 7) { g := g - 1; }",
        "while (h >= 4) { h := h - 4; }",
        "while (h > 0) { h := h / 10; }",
        "while (h != 0) { h := h >> 1; g := g + (h & 1); }",
        "do { h := h - 1; } while (h > 0);",
        "while (true) { if (h == g) { break; } h := h + 3; }",
        "while (h > 0) { var i : u32 := g; while (i > 0) { i := i - 1; } h := h - 1; }",
        "if (h * g > 5) { h := h * g; } else { output(log, g); }"
      })
  void wideWorkThatShowsNothingAndEndsIsSlicedAway(String work) {
    assertEquals(
        2,
        worlds(
            "secret h, g : u32; public l : bool; channel log;"
                + work
                + "l := true; policy { node n : od_strict(l); }"));
  }

  /**
   * Every small loop that looks like counting, against the reference: {@code od_strict} fails just
   * where one can hang.
   */
  @Test
  void aLoopIsDroppedOnlyIfItAlwaysEnds() {
    for (String type : List.of("0..3", "-2..3", "1..3")) {
      for (String test :
          List.of(
              "c > 0",
              "c >= 0",
              "c > 1",
              "c < 3",
              "c <= 3",
              "c < 2",
              "c != 0",
              "c != -1",
              "c != g",
              "c == g",
              "c > g",
              "g >= c",
              "!(c >= g)")) {
        for (String update :
            List.of(
                "c + 1", "c - 2", "c + 3", "c + 0", "c / 2", "c / 1", "c >> 1", "c >> 0", "c * 2",
                "g + 1")) {
          assertAgrees(
              "secret c : "
                  + type
                  + "; secret g : 0..3; public l : bool; while ("
                  + test
                  + ") { c := "
                  + update
                  + "; } l := true; policy { node n : od_strict(l); }");
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "while (c > 0) { if (g > 0) { c := c - 1; } }",
        "while (c > 0) { c := c - 1; c := c + 1; }",
        "while (c != g) { c := c + 1; g := g + 1; }",
        "while (true) { if (g > 0) { if (c == 0) { break; } } c := c - 1; }",
        "while (c > 0) { atomic { if (g > 0) { c := c - 1; } } }",
        "while (c > 0) { var i : 0..2; while (i < 2) { c := c - 1; i := i + 1; } }",
        "while (c > 0) { while (g > 2) { skip; } c := c - 1; }",
        "while (true) { if (c > 0) { skip; } else { skip; } c := c - 1; if (g > 0) { break; } }",
        "var a[2] : bool; var t : bool := a[c];",
        "var t : 0..3 := 1 << c - 1;",
        "var t : 0..3 := g > 0 ? 0 : 1 / c;",
        "var a[2] : bool; read(a[c]);",
        "var t : 0..3; atomic { if (g > 0) { t := 1 / c; } }"
      })
  void whatCanHangOrCrashStays(String work) {
    String text =
        "secret c, g : 0..3; public l : bool; {"
            + work
            + "} l := true; policy { node n : od_strict(l); }";
    assertAgrees(text);
    assertFalse(Programs.check(Programs.load(text), EXPLICIT).holds());
  }

  @Test
  void aThreadThatRunsAgainFindsItsVariables() {
    assertAgrees(
        "secret h : 0..1; public l : 0..1; var kept : 0..1; while (true) { { l := kept; kept := h; } || { skip; } }");
    assertAgrees(
        "secret h : 0..1; public l : 0..1; var kept : 0..1; while (true) { { { l := kept; kept := h; } || { skip; } } || { skip; } }");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "if (h) { lock(m); } unlock(m);",
        "lock(m); unlock(m); unlock(m);",
        "lock(m); { unlock(m); } || { skip; }",
        "lock(m); while (h) { unlock(m); }",
        "if (h) { lock(m); } if (h) { unlock(m); }"
      })
  void aMutexKeepsItsHolderWhereAnUnlockMayFail(String body) {
    assertAgrees(
        "secret h : bool; public l : 0..2; mutex m; {"
            + body
            + " l := 1; } || { lock(m); l := 2; unlock(m); }");
  }

  @Test
  void aPrivateLoopDoesNotStarveTheOthers() {
    assertAgrees(
        "secret h : bool; public l : bool; { var t : bool; while (true) { t := !t; } } || { l := h; }");
  }

  @Test
  void privateStepsAreFused() {
    String thread =
        "{ var t : 0..7 := n; t := t + 1; if (t > 3) { t := t * 2; } t := t + 2; n := t; }";
    String direct = "{ var t : 0..7 := n; n := t + 1 > 3 ? (t + 1) * 2 + 2 : t + 3; }";
    String rest = " l := n > 0 || true;";
    assertEquals(
        worlds("var n : 0..7; public l : bool;" + direct + "||" + direct + rest),
        worlds("var n : 0..7; public l : bool;" + thread + "||" + thread + rest));
  }

  @Test
  void deadValuesAreForgotten() {
    String pad = "{ var t : u8; read(t); l := t - t + 1; }";
    assertTrue(worlds("public l : 0..1;" + pad + pad + pad) < 4 * 256);
  }

  @Test
  void interchangeableThreadsAreCountedOnce() {
    assertTrue(
        worlds(
                "public total : 0..40; var n : 0..40; mutex m; parallel (i : 0..39) { lock(m); var t : 0..40 := n; n := t + 1; unlock(m); } total := n;")
            < 200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "parallel (i : 0..1) { l := i; }",
        "parallel (i : 0..1) { read(a[i]); }",
        "parallel (i : 0..1) { a[i] := 1; } policy { node n : od_joint(a); }",
        "parallel (i : 0..2) { lock(m); l := l + s[i]; unlock(m); }",
        "parallel (i : 0..2) { lock(m); if (s[i] > 0) { unlock(m); } l := 1; }",
        "parallel (i : 0..1) { s[i] := l; l := 1; } l := s[0];",
        "parallel (i : 0..1) { var b[2] : 0..1; b[l % 2] := 1; l := l + b[0]; }",
        "parallel (i : 0..1) { parallel (j : 0..1) { l := l + 1; } output(l); }"
      })
  void symmetryKeepsEveryFinding(String body) {
    assertAgrees("public l : 0..3; public a[2] : 0..1; secret s[3] : 0..1; mutex m;" + body);
  }

  @Test
  void aViolationTooLongToReplayIsUnknown() {
    Outcome outcome =
        Programs.check(
            Programs.load(
                "secret h : bool; public l : bool; var c : u32 := 4000000000; while (c > 0) { c := c - 1; } l := h;"),
            EXPLICIT);
    assertEquals(List.of(), outcome.violations());
    assertTrue(outcome.undecided().get(0).reason().contains("too long to replay"));
  }
}
