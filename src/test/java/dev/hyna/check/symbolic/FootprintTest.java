package dev.hyna.check.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.check.Outcome;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A cell that a step only reads must be told apart, whether it is translated at once or lazily. */
class FootprintTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "var a, b : u32; { a := 1; a := 0; b := 1; b := 0; } || { if (a != b) { l := 1; } }",
        "var t : 0..3; while (true) { assert(t < 2); t := t + 1; }",
        "var t : 0..3; { t := 1; t := 2; } || { assert(t < 2); l := 1; }",
        "emit A(h); l := h;",
        "var t : 0..3; while (true) { emit A(t); l := t; t := t + 1; }",
        "var t : 0..3; { t := 1; t := 2; } || { emit A(t); l := t; }"
      })
  void everyReadCounts(String body) {
    Problem problem = Programs.load("secret h : 0..3; public l : 0..3; action A;" + body);
    for (Tuning tuning :
        List.of(Tuning.USUAL, new Tuning(Tuning.USUAL.slack(), 0, 0, 0, false, 1000))) {
      Outcome outcome = Decisions.confirmed(new SymbolicEngine(tuning), problem);
      assertEquals(
          WorldGraph.explore(problem.program(), Budget.unlimited()).size(),
          outcome.statistics().worlds().intValueExact());
    }
  }
}
