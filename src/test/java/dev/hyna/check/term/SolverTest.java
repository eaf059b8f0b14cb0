package dev.hyna.check.term;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.term.RandomTerms.Sample;
import dev.hyna.program.Operator;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The solver against trying every value, and its bit-vectors against plain evaluation. */
class SolverTest {
  private static final long EFFORT = 1_000_000_000;

  @Test
  void agreesWithTryingEveryValue() {
    int[] possible = new int[2];
    for (long seed : RandomPrograms.seeds(600).toArray()) {
      RandomTerms random = new RandomTerms(seed, RandomTerms.NARROW, 12);
      Sample one = random.any();
      Sample other = random.any();
      Sample third = random.truth();
      List<IntTerm> truths = List.of(random.terms.equal(one.term(), other.term()), third.term());
      boolean expected =
          points(random.symbols).stream()
              .anyMatch(
                  point ->
                      one.plain().apply(point).equals(other.plain().apply(point))
                          && third.plain().apply(point).signum() != 0);
      possible[expected ? 1 : 0]++;
      Solver solver = new Solver(random.terms);
      Valuation model = solver.solve(truths, EFFORT).model();
      assertEquals(expected, model != null, "seed " + seed);
      assertTrue(model == null || truths.stream().allMatch(model::holds), "seed " + seed);
      if (seed % 10 == 0) {
        assertEquals(expected, solver.withZ3(truths, EFFORT).model() != null, "seed " + seed);
      }
    }
    assertTrue(Math.min(possible[0], possible[1]) > 50, "both answers are common");
  }

  private static List<List<BigInteger>> points(List<IntTerm> symbols) {
    List<List<BigInteger>> points = List.of(List.of());
    for (IntTerm symbol : symbols) {
      List<List<BigInteger>> longer = new ArrayList<>();
      for (int i = 0; i < symbol.bounds().size().intValue(); i++) {
        for (List<BigInteger> point : points) {
          longer.add(new ArrayList<>(point));
          longer.get(longer.size() - 1).add(symbol.bounds().min().add(BigInteger.valueOf(i)));
        }
      }
      points = longer;
    }
    return points;
  }

  @Test
  void bitVectorsHaveThePlainValues() {
    for (long seed : RandomPrograms.seeds(80).toArray()) {
      RandomTerms random =
          new RandomTerms(seed, seed % 3 == 0 ? RandomTerms.NARROW : RandomTerms.WIDE, 30);
      Terms terms = random.terms;
      List<BigInteger> point = random.point();
      List<IntTerm> truths = new ArrayList<>();
      for (int i = 0; i < point.size(); i++) {
        truths.add(terms.equal(random.symbols.get(i), terms.constant(point.get(i))));
      }
      List<IntTerm> right = new ArrayList<>();
      for (Sample sample : random.samples) {
        right.add(terms.equal(sample.term(), terms.constant(sample.plain().apply(point))));
      }
      List<IntTerm> all = new ArrayList<>(truths);
      all.addAll(right);
      assertNotNull(new Solver(terms).withZ3(all, EFFORT).model(), "seed " + seed);
      truths.add(terms.not(terms.and(right)));
      assertTrue(new Solver(terms).withZ3(truths, EFFORT).isImpossible(), "seed " + seed);
    }
  }

  @Test
  void elementsAtEqualIndexesAreEqual() {
    Terms terms = new Terms(Budget.unlimited());
    IntTerm array = terms.fresh("a", Interval.of(-5, 1000), false);
    IntTerm i = terms.fresh("i", Interval.of(0, 99), false);
    IntTerm j = terms.fresh("j", Interval.of(0, 99), false);
    IntTerm differ = terms.less(terms.element(array, i), terms.element(array, j));
    Solver solver = new Solver(terms);
    assertTrue(solver.withZ3(List.of(differ, terms.equal(i, j)), EFFORT).isImpossible());
    Valuation model = solver.withZ3(List.of(differ), EFFORT).model();
    assertNotNull(model);
    assertTrue(model.holds(differ));
  }

  private static List<IntTerm> factoring(Terms terms) {
    Interval half = Interval.of(2, 0xffffffffL);
    IntTerm product =
        terms.binary(
            Operator.MULTIPLY, terms.fresh("p", half, false), terms.fresh("q", half, false));
    return List.of(terms.equal(product, terms.constant(2147483647L * 2147483629L)));
  }

  @Test
  void aHardQuestionCostsTheSameWorkEachTime() {
    List<Long> spent = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      Terms terms = new Terms(Budget.unlimited());
      assertFalse(new Solver(terms).solve(factoring(terms), 600_000).decided());
      spent.add(terms.budget().spent());
    }
    assertEquals(spent.get(0), spent.get(1));
  }

  @Test
  void theEndOfTheBudgetInterruptsZ3() {
    Terms terms = new Terms(Budget.unlimited());
    String script = new SmtLib(terms, factoring(terms)).script();
    Budget cancelled = Budget.unlimited();
    cancelled.cancel();
    GaveUp end = assertThrows(GaveUp.class, () -> Z3Call.ask(script, Long.MAX_VALUE, cancelled));
    assertEquals(GaveUp.Why.CANCELLED, end.why());
  }
}
