package dev.hyna.behaviour;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BehavioursTest {
  private static final String NARROW =
      "secret h, k : 0..3; public g, x, y : 0..3; public ok : bool; var t, u : 0..3; var b : bool;"
          + " mutex m; channel log;\n";
  private static final String WIDE = NARROW.replace("0..3", "u32");

  static Program program(String text) {
    return Programs.load(text).program();
  }

  static Answer refines(Program reference, Program candidate) {
    return Behaviours.refines(
        reference, candidate, one -> one.level() == Variable.Level.PUBLIC, Budget.unlimited());
  }

  private static void assertAnswer(String expected, Answer answer) {
    String got = answer.kind() + " " + answer.detail();
    assertTrue(
        expected.equals("YES") ? answer.isYes() : got.startsWith("NO") && got.contains(expected),
        got);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          x := h + k; # t := k; x := t + h; # YES
          x := h; # x := h == 3 ? 0 : h; # with h = 3, k = 0, `x` ends as 0, and should be 3
          output(h); # output(h); output(1); # `out` gets 0 then 1, and should get 0
          output(1); # output(true); # `out` gets true, and should get 1
          output(1); output(log, 2); # output(log, 2); output(1); # YES
          x := 1; # while (h == 2) { t := t ^ 1; } x := 1; # with h = 2, k = 0, it loops for ever
          x := 1; # t := 1 / h; x := 1; # with h = 0, k = 0, it stops at line 2: division by zero
          x := 1; # await (h != 1); x := 1; # with h = 1, k = 0, it can block for ever
          assert(h > 0); x := 1; # x := 1; # it can end so that
          read(g); read(x); y := g - x; # read(x); read(g); y := g - x; # YES
          read(g); t := g; read(g); x := t; # read(g); read(g); x := g; # g = 0 then 1
          read(h); x := h; # x := h; read(h); # h read as
          { x := 1; } || { x := 2; } # x := 2; # YES
          x := 2; # { x := 1; } || { x := 2; } # `x` ends as 1, and should be 2
          { x := x + h; } || { x := x + k; } # { lock(m); t := x; x := t + h; unlock(m); } || { lock(m); u := x; x := u + k; unlock(m); } # YES
          { x := x + h; } || { x := x + k; } # { t := x; x := t + h; } || { u := x; x := u + k; } # under some schedule `x` ends as
          read(t); x := t ^ h; # read(u); x := u; # YES
          read(t); x := t & 1; # read(t); x := t; # `x` is 2
          while (true) { read(g); output(g); } # while (true) { read(g); output(g & 1); } # `out` gets 0, and should get 2
          while (true) { read(g); output(g); } # read(g); output(g); # it finishes, and should not
          do { read(g); t += g; } while (g != 0); x := t; # read(g); while (g != 0) { x += g; read(g); } # YES
          do { read(g); x := x + 1; } while (g != 0); # do { read(g); x := x + 1; } while (g != 0 && x < 3); # g =
          """)
  void resultsAtAnyWidth(String reference, String candidate, String expected) {
    for (String declarations : new String[] {NARROW, WIDE}) {
      assertAnswer(
          expected, refines(program(declarations + reference), program(declarations + candidate)));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ok := declassify(h == k); # b := declassify(h != k); ok := !b; # YES
          ok := declassify(h > 1); # t := declassify(h); ok := t > 1; # line 2 releases
          x := 1; # x := h; x := 1; # the observer can tell
          x := 1; # while (h == 2) { skip; } x := 1; # the observer can tell
          x := declassify(h); # output(h & 1); x := h; # YES
          read(g); ok := declassify(g == h); # read(g); b := declassify(g < h); ok := declassify(g == h); # with g =
          read(t); x := t ^ h; # read(u); x := u; # YES
          read(t); x := t ^ h; # read(t); x := t & h; # the observer can tell
          { x := 1; } || { y := 1; } # if (h > 0) { x := 1; y := 1; } else { y := 1; x := 1; } # changes a public variable
          do { read(g); ok := declassify(g == h); } while (!ok); # while (!ok) { read(g); b := declassify(g != h); ok := !b; } # YES
          do { read(g); ok := declassify(g == h); } while (!ok); # do { read(g); b := declassify(g < h); ok := declassify(g == h); } while (!ok); # with g = 1, the observer can already tell
          while (true) { read(g); ok := declassify(g == h); } # while (true) { read(g); b := declassify(g < h); ok := declassify(g == h); } # the observer can tell
          """)
  void viewsAtAnyWidth(String reference, String candidate, String expected) {
    for (String declarations : new String[] {NARROW, WIDE}) {
      assertAnswer(
          expected,
          Behaviours.revealsNoMore(
              program(declarations + reference),
              program(declarations + candidate),
              Budget.unlimited()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          do { read(g); ok := declassify(g == h); } while (!ok); # while (!ok) { read(g); b := declassify(g != h); ok := !b; }
          while (true) { read(h); read(g); x := declassify(h + g); output(x); } # while (true) { read(h); read(g); t := declassify(h); x := t + g; output(x); }
          { while (true) { read(g); x := g; } } || { while (true) { y := 1; y := 0; } } # { while (true) { read(g); t := g; x := t; } } || { while (true) { y := 1; y := 0; } }
          """)
  void runsOfAnyLengthAreProved(String reference, String candidate) {
    Program right = program(NARROW + reference);
    Program own = program(NARROW + candidate);
    assertEquals(Answer.YES, refines(right, own));
    if (!candidate.contains("declassify(h)")) {
      assertEquals(Answer.YES, Behaviours.revealsNoMore(right, own, Budget.unlimited()));
    }
  }

  @Test
  void aNeedleInWideDataIsFound() {
    assertEquals(
        Answer.no("with h = 123456789, k = 0, `x` ends as 0, and should be 123456789"),
        refines(program(WIDE + "x := h;"), program(WIDE + "x := h == 123456789 ? 0 : h;")));
  }

  @Test
  void wideProductsAreLeftToTheSolver() {
    Program reference = program(WIDE + "x := declassify(h * k + h);");
    Program candidate = program(WIDE + "x := declassify((k + 1) * h);");
    assertEquals(Answer.YES, refines(reference, candidate));
    assertEquals(Answer.YES, Behaviours.revealsNoMore(reference, candidate, Budget.unlimited()));
  }

  @Test
  void onlyTheSecretsThatWhereAllowsCount() {
    Program reference = program("secret a, b : u8 where a < b; public x : u8; x := max(a, b);");
    assertEquals(
        Answer.YES,
        refines(reference, program("secret a, b : u8 where b > a; public x : u8; x := b;")));
    assertAnswer(
        "with a = ",
        refines(reference, program("secret a, b : u8 where a + 1 < b; public x : u8; x := b;")));
  }

  @Test
  void aReferenceWithoutResultsProvesNothing() {
    Program hangs = program(NARROW + "while (x == 0) { skip; }");
    assertEquals(Answer.Kind.UNKNOWN, refines(hangs, hangs).kind());
  }

  @Test
  void whatCannotBeDecidedIsUnknown() {
    Program counts = program(WIDE + "while (t < h) { t := t + 1; } x := t;");
    Answer answer =
        Behaviours.refines(
            counts,
            program(WIDE + "x := h;"),
            any -> any.name().equals("x"),
            Budget.unlimited().limitedTo(500_000));
    assertEquals(Answer.Kind.UNKNOWN, answer.kind());
  }
}
