package dev.hyna.check.measure;

import dev.hyna.check.view.Belief;
import dev.hyna.check.view.SilentSteps;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.program.Action;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Something that the observer may guess, and the states in which the program then starts.
 *
 * @param count how many guesses it stands for, all with this belief
 * @param belief its mass is the probability of one of them, together with the view so far
 */
record Hypothesis(String label, BigInteger count, Belief belief) {
  BigFraction total() {
    return belief.mass().multiply(count);
  }

  /** For each event that can come next, the guesses that remain. */
  static Map<ViewEvent, List<Hypothesis>> next(List<Hypothesis> guesses, SilentSteps silent) {
    Map<ViewEvent, List<Hypothesis>> next = new LinkedHashMap<>();
    for (Hypothesis guess : guesses) {
      silent
          .next(guess.belief())
          .forEach(
              (event, belief) ->
                  next.computeIfAbsent(event, unused -> new ArrayList<>())
                      .add(new Hypothesis(guess.label(), guess.count(), belief)));
    }
    return next;
  }

  static BigFraction total(List<Hypothesis> guesses) {
    return guesses.stream().map(Hypothesis::total).reduce(BigFraction.ZERO, BigFraction::add);
  }

  /**
   * The probability that one of these guesses is right, and that no event follows the view so far.
   */
  BigFraction silence(SilentSteps silent) {
    BigFraction rest = belief.mass();
    Set<Action> inputs = new HashSet<>();
    for (Map.Entry<ViewEvent, Belief> next : silent.next(belief).entrySet()) {
      Action input = next.getKey().input();
      if (input == null || inputs.add(input)) {
        rest = rest.subtract(next.getValue().mass());
      }
    }
    return rest;
  }
}
