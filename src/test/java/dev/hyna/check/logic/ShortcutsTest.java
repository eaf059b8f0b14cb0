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

  @Test
  void aChannelAsInputMayGetItsFirstLetterLate() {
    assertEquals(
        "violated", verdict(READS + "output(1);", "forall p, q. out(p) == out(q) -> x(p) == x(q)"));
  }

  @ParameterizedTest
  @CsvSource({"unknown, ~, ==", "holds, ==, ~"})
  void anUndecidedPartInsideAQuantifierCannotProveIt(
      String verdict, String withUndecided, String withTrue) {
    assertEquals(
        verdict,
        verdict(
            "do { x := 1 - x; read(more); } while (more); do { y := 1 - y; read(more); } while (more);",
            "forall r, s. (independent(x, y) && x(r) %s x(s)) || (od(z) && x(r) %s x(s))"
                .formatted(withUndecided, withTrue)));
  }

  @Test
  void aBodyWithTooManyClausesStaysWhole() {
    String body = String.join(" || ", Collections.nCopies(9, "(x(p) == x(q) && y(p) == y(q))"));
    assertEquals("violated", verdict("read(x); y := 1;", "forall p, q. " + body));
    assertEquals("holds", verdict("x := 1; y := 1;", "forall p, q. " + body));
  }

  @Test
  void aFindingNamesTheDirectionThatFails() {
    String program = READS + "y := 1;";
    String holds = "(x(p) == x(q) -> y(p) == y(q))";
    String fails = "(y(p) == y(q) -> x(p) == x(q))";
    assertEquals(
        check(program, "forall p, q. " + fails + " && " + holds).violations().get(0).detail(),
        check(program, "forall p, q. " + holds + " && " + fails).violations().get(0).detail());
  }

  @Test
  void aConstantClaimCanBeNegated() {
    assertEquals(new Claim.Constant(false), new Claim.Constant(true).negated());
  }
}
