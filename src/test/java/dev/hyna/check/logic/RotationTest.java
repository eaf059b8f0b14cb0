package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RotationTest {
  private static final Decision SECOND = Decision.undecided(IntList.of(0, 1));

  private static Dovetailing.Method costing(long work, Decision verdict) {
    return (step, budget) -> {
      for (long spent = 0; spent < work; spent += 1000) {
        budget.spend(1000);
      }
      return verdict;
    };
  }

  @Test
  void theCheaperMethodWinsAtAFewTimesItsCost() {
    Budget budget = Budget.unlimited().limitedTo(5_000_000);
    assertSame(
        SECOND,
        Dovetailing.run(
            List.of(costing(Long.MAX_VALUE, Decision.HOLDS), costing(500_000, SECOND)),
            10_000,
            budget));
    assertTrue(budget.spent() < 2_000_000);
  }

  @Test
  void aMethodThatCannotCopeLeavesAndTheLastOneGoesOnFromItsStep() {
    List<Integer> steps = new ArrayList<>();
    Dovetailing.Method slow =
        (step, budget) -> {
          steps.add(step);
          return costing(step == 2 ? 1_000_000 : 0, Decision.HOLDS).attempt(step, budget) != null
                  && step == 3
              ? SECOND
              : null;
        };
    Dovetailing.Method unable =
        (step, budget) -> {
          throw budget.outOfMemory();
        };
    Dovetailing.Method exhausting =
        (step, budget) -> {
          throw new OutOfMemoryError();
        };
    assertSame(
        SECOND,
        Dovetailing.run(
            List.of(slow, unable, exhausting), 10_000, Budget.unlimited().limitedTo(5_000_000)));
    assertEquals(List.of(0, 1, 2, 2, 3), steps);
  }

  @Test
  void theEndOfTheBudgetEndsTheRace() {
    Dovetailing.Method endless = (step, budget) -> null;
    assertThrows(
        GaveUp.class,
        () ->
            Dovetailing.run(
                List.of(endless, endless), 10_000, Budget.unlimited().limitedTo(100_000)));
  }

  @Test
  void eachFailedSqueezeLeavesTheNextASmallerShare() {
    SqueezeBudget squeezeBudget = new SqueezeBudget(1200);
    squeezeBudget.charge(400, true);
    assertEquals(600, squeezeBudget.share());
    squeezeBudget.charge(600, false);
    assertEquals(50, squeezeBudget.share());
    squeezeBudget.charge(40, false);
    assertEquals(20, squeezeBudget.share());
    squeezeBudget.charge(1000, false);
    assertEquals(0, squeezeBudget.share());
  }
}
