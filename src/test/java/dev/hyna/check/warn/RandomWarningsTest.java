package dev.hyna.check.warn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Statistics;
import dev.hyna.check.Warning;
import dev.hyna.check.explicit.ListedSets;
import dev.hyna.check.symbolic.EncodedSets;
import dev.hyna.flow.Taint;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.ConstantGuards;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Code;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Holds each search against {@link NaiveWarnings} on seeded random programs. */
class RandomWarningsTest {
  private static final int MOST_WORLDS = 600;

  /** Few random programs have a livelock of their own. */
  private static final String RACE_TO_SPIN =
      "{ t := 1; } || { u := t; } while (u == 0) { skip; }\n";

  @Test
  void theSearchesAgreeWithTheDefinitions() {
    Map<Code, Integer> seen = new HashMap<>();
    for (long seed : RandomPrograms.seeds(250).toArray()) {
      String text = (seed % 4 == 0 ? RACE_TO_SPIN : "") + RandomPrograms.text(seed);
      Problem problem = Programs.load(text);
      NaiveWarnings naive = NaiveWarnings.of(problem.program(), MOST_WORLDS);
      if (naive != null) {
        try {
          compare(problem, naive, text).forEach(code -> seen.merge(code, 1, Integer::sum));
        } catch (AssertionError | RuntimeException e) {
          throw new AssertionError("seed " + seed + ": " + e + "\n" + text, e);
        }
      }
    }
    for (Code code :
        List.<Code>of(
            Vacuity.UNREACHABLE,
            Vacuity.NO_SECRET,
            Vacuity.UNUSED_TRANSITION,
            Vacuity.LIVELOCK,
            Vacuity.ASSUMED_START,
            Warning.DEADLOCK,
            Warning.RUN_ERROR)) {
      assertTrue(seen.containsKey(code), "no program has " + code + ", only " + seen);
    }
  }

  /** Gives the codes of the program's warnings. */
  private static Set<Code> compare(Problem problem, NaiveWarnings naive, String text) {
    Program program = problem.program();
    // An outcome that holds and has seen no world makes every search run.
    Outcome blind = new Outcome(List.of(), List.of(), List.of(), Statistics.NONE);
    Inspection found = Inspector.inspect(problem, problem, blind, Scope.ALL, Budget.unlimited());
    assertEquals(
        List.of(),
        found.unfinished().stream().filter(code -> code != Vacuity.ASSUMED_START).toList());

    Map<Span, Integer> errors = new HashMap<>();
    warnings(found, Warning.RUN_ERROR)
        .forEach(warning -> errors.put(warning.span(), length(found, warning)));
    assertEquals(naive.errors(), errors, "run errors");
    assertEquals(naive.deadlock(), length(found, Warning.DEADLOCK), "deadlock");
    int livelock = length(found, Vacuity.LIVELOCK);
    int expected =
        naive.livelock(testsSecret(new ControlSlice(program, Budget.unlimited()).program));
    if (expected >= 0) {
      assertEquals(expected, livelock, "livelock");
    } else {
      // The reduction may show that a test of a secret decides nothing.
      assertTrue(livelock < 0 || naive.livelock(step -> false) >= 0, "no livelock");
    }
    compareEngines(program, naive);
    assertEquals(
        !naive.readsSecret(program.variables().get(0)),
        !spans(found, Vacuity.NO_SECRET).isEmpty(),
        "no secret");
    assertEquals(
        naive.unusedTransitions(problem.policies().get(0)),
        spans(found, Vacuity.UNUSED_TRANSITION));
    compareUnreachable(program, naive, spans(found, Vacuity.UNREACHABLE));
    compareBdds(program, naive);
    if (holds(text) && !found.unfinished().contains(Vacuity.ASSUMED_START)) {
      compareAssumedStart(text, !spans(found, Vacuity.ASSUMED_START).isEmpty());
    }
    return found.warnings().stream().map(SourceDiagnostic::code).collect(Collectors.toSet());
  }

  private static void compareUnreachable(Program program, NaiveWarnings naive, Set<Span> warned) {
    Set<Span> reached = naive.reachedSpans();
    assertTrue(Collections.disjoint(reached, warned), "a statement that is reached: " + warned);
    assertTrue(
        Collections.disjoint(naive.assignedSpans(), warned),
        "an assignment that is made: " + warned);
    boolean hasDeadCode =
        ConstantGuards.switchedOn(program).stream()
            .anyMatch(
                step ->
                    step.origin().kind() != Origin.Kind.CONTROL
                        && !reached.contains(step.origin().span()));
    assertTrue(!hasDeadCode || !warned.isEmpty(), "dead code without a warning");
  }

  /** The searches settle programs of this size by listing, so the BDDs are asked here. */
  private static void compareBdds(Program program, NaiveWarnings naive) {
    EncodedSets worlds = new EncodedSets(program, Budget.unlimited());
    StuckWorlds.Found stuck = StuckWorlds.find(worlds, program, Budget.unlimited());
    assertEquals(
        naive.deadlock(),
        stuck.deadlock() == null ? -1 : replayed(stuck.deadlock().run()),
        "deadlock by BDDs");
    assertEquals(
        naive.livelock(testsSecret(program)),
        stuck.livelock() == null ? -1 : replayed(stuck.livelock()),
        "livelock by BDDs");
    naive
        .errors()
        .forEach(
            (span, length) ->
                assertEquals(
                    length,
                    replayed(worlds.shortestFailure(step -> step.origin().span().equals(span)))));
    assertEquals(new ListedSets(program, Budget.unlimited()).errors(), worlds.errors());
  }

  private static Predicate<Step> testsSecret(Program program) {
    Taint secret =
        Taint.ofValues(
            program, variable -> variable.level() == Variable.Level.SECRET, Budget.unlimited());
    return step -> secret.reaches(step.guard());
  }

  /** The usual engines are asked only about wide data, which no naive search can follow. */
  private static void compareEngines(Program program, NaiveWarnings naive) {
    Program slice = new ControlSlice(program, Budget.unlimited()).program;
    Set<Span> failing = new HashSet<>();
    while (true) {
      Execution run =
          FailureAsLeak.find(
              slice,
              step -> !failing.contains(step.origin().span()),
              error -> true,
              Effort.glance(0, Budget.unlimited()));
      if (run == null) {
        break;
      }
      Transition last = run.transitions().get(run.transitions().size() - 1);
      assertNotNull(last.error());
      assertTrue(failing.add(last.step().origin().span()));
    }
    assertEquals(naive.errors().keySet(), failing, "run errors by the engines");
  }

  /** A warning needs a failure with inputs, and a failure that needs a secret needs a warning. */
  private static void compareAssumedStart(String text, boolean warned) {
    String reads =
        "read(l); read(k); " + (text.contains("public a[2]") ? "read(a[0]); read(a[1]); " : "");
    String variant = reads + text;
    // A policy that reacts to the added reads is another policy.
    if (!text.contains("on ")) {
      String fixed =
          variant
              .replaceFirst("secret h : 0..2[^;]*", "secret h : 0..2 := 0")
              .replace("read(h)", "h := 0");
      assertTrue(
          warned ? !holds(variant) : holds(variant) || !holds(fixed), "assumed start: " + warned);
    }
  }

  private static boolean holds(String text) {
    return Programs.check(Programs.load(text), CheckOptions.DEFAULT).holds();
  }

  private static List<SourceDiagnostic> warnings(Inspection found, Code code) {
    return found.warnings().stream().filter(warning -> warning.code().equals(code)).toList();
  }

  private static Set<Span> spans(Inspection found, Code code) {
    return warnings(found, code).stream().map(SourceDiagnostic::span).collect(Collectors.toSet());
  }

  private static int length(Inspection found, Code code) {
    return warnings(found, code).stream()
        .mapToInt(warning -> length(found, warning))
        .findFirst()
        .orElse(-1);
  }

  private static int length(Inspection found, SourceDiagnostic warning) {
    return replayed(found.runs().get(warning).run());
  }

  private static int replayed(Run run) {
    return new Interpreter(run.initial().program()).replay(run).transitions().size();
  }
}
