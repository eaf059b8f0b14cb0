package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.policy.Formula;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairTableTest {
  @ParameterizedTest
  @CsvSource({
    "STRICT, x(p) <= x(q)",
    "STRICT, !(x(q) != x(p))",
    "OD, x(p) <= x(q) || x(q) <= x(p)",
    "DONE_IS_LONGEST, x(p) ~ x(q) && (done(q) -> x(p) <= x(q))",
    ", x(p) ~ x(q) && (done(q) -> x(q) <= x(p))",
    ", x(p) != x(q)"
  })
  void aDeterminismIsRecognizedHoweverItIsSpelled(Formula.Form form, String body) {
    Problem problem =
        Programs.load("var x : bool; policy { node n : forall p, q. (" + body + "); }");
    PreparedFormula plan =
        PreparedFormula.of(
            problem.policies().get(0).parts().findFirst().orElseThrow(), Budget.unlimited());
    assertEquals(form, plan.table((Claim.Quantifier) plan.written()).form());
  }
}
