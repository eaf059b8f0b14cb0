package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.testing.Programs;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The corners of the methods that decide a formula on endless slices without a squeeze. */
class ShortcutsTest {
  private static final String DECLARATIONS = "var x, y, z : 0..2; var more : bool;";
  private static final String FLIPS = "do { x := 1 - x; read(more); } while (more);";
  private static final String READS = "do { read(x); read(more); } while (more);";

  private static String verdict(String program, String formula) {
    return check(program, formula).verdict();
  }

  private static Checks.Result check(String program, String formula) {
    return Checks.alone(
        Programs.load(DECLARATIONS + program + " policy { node n : " + formula + "; }"),
        new Tactics(true, 0));
  }

  /** In the first program, only a run that hangs differs from one that is done. */
  @ParameterizedTest
  @CsvSource({
    "holds, done(p) && done(q)",
    "violated, done(p) && !done(q)",
    "holds, !done(p) && !done(q)"
  })
  void aFunctionIsAskedOnlyOfTheRunsThatItsGuardNames(String verdict, String guard) {
    for (String function :
        List.of("x(p) == x(q) -> out(p) == out(q)", "out(p) != out(q) -> x(p) != x(q)")) {
      String formula = "forall p, q. " + guard + " && " + function;
      assertEquals(
          verdict, verdict(READS + "read(more); await (more); output(x);", formula), formula);
      assertEquals(
          "violated",
          verdict(READS + "read(z); output(z); read(more); await (more);", formula),
          formula);
    }
  }

  /** Here the output is endless too, so that only squaring can decide. */
  @ParameterizedTest
  @CsvSource({
    "holds, done(p) && done(q)",
    "violated, done(p) && !done(q)",
    "holds, !done(p) && !done(q)",
    "violated, done(p)",
    "holds, (done(p) <-> done(q))"
  })
  void alsoWhereTheTracksDrift(String verdict, String guard) {
    String program =
        "do { read(x); y := x / 2; read(more); } while (more); read(more); await (more); y := 2;";
    for (String function :
        List.of("x(p) == x(q) -> y(p) == y(q)", "y(p) != y(q) -> x(p) != x(q)")) {
      String formula = "forall p, q. " + guard + " -> (" + function + ")";
      assertEquals(verdict, verdict(program, formula), formula);
    }
  }

  @Test
  void aChannelAsInputMayGetItsFirstLetterLate() {
    assertEquals(
        "violated", verdict(READS + "output(1);", "forall p, q. out(p) == out(q) -> x(p) == x(q)"));
  }

  @ParameterizedTest
  @CsvSource({"unknown, x(r) ~ x(s), x(r) == x(s)", "holds, x(r) == x(s), x(r) ~ x(s)"})
  void anUndecidedPartInsideAQuantifierCannotProveIt(String verdict, String beside, String other) {
    assertEquals(
        verdict,
        verdict(
            FLIPS + "do { y := 1 - y; read(more); } while (more);",
            "forall r, s. (independent(x, y) && " + beside + ") || " + tooManyClauses(other)));
  }

  @Test
  void aBodyWithTooManyClausesStaysWhole() {
    String formula =
        "forall p, q. z(p) != z(q) || (y(p) == y(q) && " + tooManyClauses("x(p) == x(q)") + ")";
    assertEquals("violated", verdict("read(x); y := 1;", formula));
    assertEquals("holds", verdict("x := 1; y := 1;", formula));
    String nested =
        "forall p, q. z(p) != z(q) || (y(p) == y(q) && (z(p) != z(q) || (y(p) == y(q) && "
            + tooManyClauses("x(p) == x(q)")
            + ")))";
    assertEquals("violated", verdict("read(x); y := 1;", nested));
  }

  /** Means the same as the atom, but has at least 512 clauses in conjunctive normal form. */
  private static String tooManyClauses(String atom) {
    return "("
        + String.join(" || ", Collections.nCopies(9, "(" + atom + " && " + atom + ")"))
        + ")";
  }

  @Test
  void aDemandOnTwoFinishedRunsIsNotTakenForOd() {
    assertEquals(
        "violated",
        verdict(FLIPS, "forall p, q. x(p) ~ x(q) && (done(p) && done(q) -> x(p) == x(q))"));
  }

  @Test
  void aFindingNamesTheDirectionThatFails() {
    String program = READS + "y := 1;";
    String holds = "(x(p) == x(q) -> y(p) == y(q))";
    String fails = "(y(p) == y(q) -> x(p) == x(q))";
    assertEquals(
        Checks.reason(check(program, "forall p, q. " + fails + " && " + holds).violations().get(0))
            .sentence(),
        Checks.reason(check(program, "forall p, q. " + holds + " && " + fails).violations().get(0))
            .sentence());
  }

  /** There are too many ways to take the witnesses from among the outer runs. */
  @Test
  void aShortcutThatGivesUpProvesNothing() {
    assertEquals(
        "violated",
        verdict(
            "action A; x := 1; emit A;",
            "forall a, b, c, d. exists e, f, g, h, i, j, k, l, m. x(a) != x(e) && x(b) != x(f) && x(c) != x(g) && x(d) != x(h) && x(e) != x(i) && x(f) != x(j) && x(g) != x(k) && x(h) != x(l) && x(i) != x(m)"));
  }

  @Test
  void aConstantClaimCanBeNegated() {
    assertEquals(new Claim.Constant(false), new Claim.Constant(true).negated());
  }
}
