package dev.hyna.check.driver;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Question;
import dev.hyna.check.Violation;
import dev.hyna.check.explicit.ExplicitEngine;
import dev.hyna.check.logic.LogicEngine;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.check.symbolic.SymbolicEngine;
import dev.hyna.kripke.InputWidth;
import dev.hyna.kripke.Inputs;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One engine's try at a question, however it ended.
 *
 * @param question about the reduced program
 * @param failure why it stopped early; null if it did not
 */
record Attempt(
    Reduction reduction, Question question, Evidence evidence, @Nullable GaveUp failure) {
  static Attempt explicit(Question whole, boolean reduce, Inputs inputs, Budget budget) {
    return of(
        whole,
        tracksOf(whole, part -> true),
        reduce,
        false,
        budget,
        reduction -> new ExplicitEngine(reduction.symmetry(), inputs));
  }

  static Attempt symbolic(Question whole, boolean reduce, Budget budget) {
    return of(
        whole,
        tracksOf(whole, part -> true),
        reduce,
        true,
        budget,
        reduction -> new SymbolicEngine());
  }

  /** For an argument that looks only at the reduced program's text. */
  static Attempt unsearched(Question whole, boolean reduce, Budget budget, Engine argument) {
    return of(whole, tracksOf(whole, part -> true), reduce, true, budget, reduction -> argument);
  }

  /** The parts that are no determinism, on a program that is reduced for their tracks alone. */
  static Attempt logic(Question whole, boolean reduce, Budget budget) {
    return of(
        whole,
        tracksOf(whole, Part::needsLogic),
        reduce,
        false,
        budget,
        reduction ->
            (question, spent, evidence) ->
                LogicEngine.decide(
                    question,
                    WorldGraph.explore(question.program(), reduction.symmetry(), Inputs.ALL, spent),
                    spent,
                    evidence));
  }

  static List<Track> tracksOf(Question question, Predicate<Part> wanted) {
    return question.policies().stream()
        .flatMap(PolicyAutomaton::parts)
        .filter(wanted)
        .flatMap(part -> part.formula().tracks().stream())
        .toList();
  }

  private static Attempt of(
      Question whole,
      List<Track> tracks,
      boolean reduce,
      boolean symbolic,
      Budget budget,
      Function<Reduction, Engine> engine) {
    Reduction reduction = Reduction.none(whole.program());
    Question question = whole;
    Evidence evidence = new Evidence(whole);
    GaveUp failure;
    try {
      if (reduce) {
        reduction = Reduction.of(whole.program(), tracks, symbolic, budget);
        question =
            new Question(reduction.program(), whole.policies(), whole.scope(), whole.firstOnly());
      }
      engine.apply(reduction).decide(question, budget, evidence);
      return new Attempt(reduction, question, evidence, null);
    } catch (GaveUp e) {
      failure = e;
    } catch (OutOfMemoryError e) {
      failure = budget.outOfMemory();
    }
    return new Attempt(
        reduction,
        question,
        evidence,
        symbolic ? failure : InputWidth.blame(question.program(), failure));
  }

  /** Whether it ran to its end and left nothing open. */
  boolean isComplete() {
    return failure == null && evidence.undecidedParts().isEmpty();
  }

  Attempt endedBy(GaveUp other) {
    return new Attempt(reduction, question, evidence, other);
  }

  List<Violation> refutations() {
    return evidence.violations().stream().filter(Violation::refutes).toList();
  }
}
