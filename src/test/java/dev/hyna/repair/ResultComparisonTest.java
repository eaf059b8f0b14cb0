package dev.hyna.repair;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.behaviour.Answer;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Products of 32 bits are too much for a quick comparison, so the control alone decides these. */
class ResultComparisonTest {
  private static final String DECLARATIONS =
      "secret h, k : u32; var x, y : u32; var go, seen : bool;";
  private static final String WORKER = "{ x := h * k; y := x * h; go := true; }";

  @ParameterizedTest
  @CsvSource({"while (!go) { skip; }", "await (go);", "seen := go; assert(seen);"})
  void anOrderMustLetTheProgramFinish(String waits) {
    String waiter = "{ " + waits + " output(y * x); }";
    assertEquals(Answer.Kind.YES, answer(WORKER + " || " + waiter, WORKER + waiter));
    assertEquals(Answer.Kind.NO, answer(WORKER + " || " + waiter, waiter + WORKER));
  }

  private static Answer.Kind answer(String original, String edited) {
    Edit order = new Edit(Edit.Technique.ORDER, "", edited, Set.of(), Edit.Keeps.SOME_RUNS);
    return new ResultComparison(
            Programs.load(DECLARATIONS + original),
            Programs.load(DECLARATIONS + edited),
            List.of(order),
            Budget.unlimited())
        .decide()
        .kind();
  }
}
