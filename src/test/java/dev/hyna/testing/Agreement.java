package dev.hyna.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.Warning;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.source.SourceDiagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds the checker's whole outcome on one program against {@link NaiveChecker}. */
public final class Agreement {
  private Agreement() {}

  /**
   * Asserts the same findings, history lengths and warnings, and that each finding's runs show it.
   */
  public static void assertAgrees(Problem problem, NaiveChecker naive, CheckOptions options) {
    assertAgrees(problem, naive, options.scope(), Programs.check(problem, options));
  }

  /** The same for an outcome that the caller has obtained. */
  public static void assertAgrees(
      Problem problem, NaiveChecker naive, Scope scope, Outcome outcome) {
    Map<String, Integer> expected = naive.failures(problem.policies(), scope);
    long actionLeaks = 0;
    for (PolicyAutomaton policy : problem.policies()) {
      for (Hypernode node : policy.nodes()) {
        if (!policy.actionsDeterministic()
            && expected.remove(policy + "/" + node + "/actions") != null) {
          actionLeaks++;
        }
      }
    }
    Map<String, Integer> found = new TreeMap<>();
    for (Violation violation : outcome.violations()) {
      found.put(
          violation.policy()
              + "/"
              + violation.node()
              + "/"
              + (violation.part() == null ? "actions" : violation.part()),
          violation.history().size());
      assertShown(problem.program(), naive, violation, scope);
    }
    assertEquals(expected, found, "findings and the lengths of their histories");
    assertEquals(actionLeaks, warnings(outcome, Warning.ACTION_LEAK).count(), "action leaks");
    assertEquals(
        naive.canDeadlock(), warnings(outcome, Warning.DEADLOCK).findAny().isPresent(), "deadlock");
    assertEquals(
        naive.runErrorLines(),
        warnings(outcome, Warning.RUN_ERROR).map(w -> w.span().line()).collect(Collectors.toSet()),
        "run errors");
    if (scope.equals(Scope.ALL)) {
      assertEquals(List.of(), outcome.undecided());
      assertEquals(
          problem.policies().stream()
              .mapToInt(p -> p.nodes().size() - naive.reachedNodes(p).size())
              .sum(),
          warnings(outcome, Warning.UNREACHED_NODE).count(),
          "unreached nodes");
      assertEquals(
          problem.policies().stream()
              .flatMap(p -> p.tracks().stream())
              .anyMatch(track -> !naive.varies(track) && !isComputed(track, problem.program())),
          warnings(outcome, Warning.CONSTANT_TRACK).findAny().isPresent(),
          "constant tracks");
    }
  }

  private static boolean isComputed(Track track, Program program) {
    List<Effect> effects = new ArrayList<>();
    program.steps().forEach(step -> Effects.walk(step.effects(), effects::add));
    return effects.stream()
        .anyMatch(
            effect ->
                effect instanceof Effect.Assign assign
                    && !(assign.value() instanceof Expr.Constant)
                    && assign.target().touches(Track.cellsOf(List.of(track))));
  }

  private static Stream<SourceDiagnostic> warnings(Outcome outcome, Warning code) {
    return outcome.warnings().stream().filter(w -> w.code() == code);
  }

  /** Asserts that the runs of a violated determinism or actions rule show it. */
  public static void assertShown(
      Program program, NaiveChecker naive, Violation violation, Scope scope) {
    Execution p = new Interpreter(program).replay(violation.runs().get(0).run());
    Execution q = new Interpreter(program).replay(violation.runs().get(1).run());
    assertNotNull(p, "p replays");
    assertNotNull(q, "q replays");
    assertTrue(!scope.sameStart() || p.initial().equals(q.initial()), "same start");
    int slice = violation.history().size();
    assertEquals(violation.history(), p.actions().subList(0, slice));
    assertEquals(violation.history(), q.actions().subList(0, slice));
    assertEquals(violation.closer(), closer(p, slice));
    Part part = violation.part();
    if (part == null) {
      assertNotEquals(closer(p, slice).withoutValue(), closer(q, slice).withoutValue());
      Stream.of(p, q)
          .forEach(
              run ->
                  assertTrue(
                      !closer(run, slice).isEnd() || naive.isSilent(run.last()),
                      "a run that ends is silent"));
      return;
    }
    assertEquals(violation.closer(), closer(q, slice));
    Track track = part.determinism().track();
    Formula.Form form = part.determinism().form();
    List<Letter> ofP = p.word(track, slice);
    List<Letter> ofQ = q.word(track, slice);
    boolean isFinal = violation.closer().isEnd();
    assertTrue(!isFinal || naive.isEnd(part, q.last()), "q reaches an end");
    if (violation.reason() == Violation.Difference.STALLING) {
      assertTrue(
          form == Formula.Form.NONINTERFERENCE
              && naive.isStalled(track, p.last())
              && isShorter(ofP, ofQ),
          "p stalls short of q");
      return;
    }
    assertTrue(!isFinal || naive.isEnd(part, p.last()), "p reaches an end");
    assertNotEquals(ofP, ofQ);
    assertTrue(
        !isShorter(ofP, ofQ) || form.forbidsStoppingShort(!isFinal || p.last().finished()),
        "p may not stop short");
    assertTrue(
        !isShorter(ofQ, ofP) || form.forbidsStoppingShort(!isFinal || q.last().finished()),
        "q may not stop short");
  }

  private static boolean isShorter(List<Letter> word, List<Letter> other) {
    return word.size() < other.size() && word.equals(other.subList(0, word.size()));
  }

  private static Action closer(Execution run, int slice) {
    if (run.actions().size() == slice) {
      return Action.END;
    }
    assertEquals(
        run.transitions().size(), run.segmentStart(slice + 1), "the run stops at its closer");
    return run.actions().get(slice).asCloser();
  }
}
