package dev.hyna.check.relational;

import dev.hyna.program.Effect;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** Whether a step of some kind may still be taken, judging by the threads' locations alone. */
final class Outlook {
  private final Program program;
  private final BitSet leading = new BitSet();

  Outlook(Program program, Predicate<Step> kind, Budget budget) {
    this(program, kind, program::stepsAfter, step -> true, budget);
  }

  /** Whether a thread may come to its end without starting one that never does. */
  static Outlook ofEnding(Program program, Budget budget) {
    Predicate<Step> ends = step -> step.to() == ThreadGraph.IDLE;
    Function<Step, List<Step>> next = s -> program.threads().get(s.thread()).stepsFrom(s.to());
    Outlook alone = new Outlook(program, ends, next, step -> true, budget);
    IntPredicate endless =
        thread -> {
          int entry = program.threads().get(thread).entry();
          return entry != ThreadGraph.IDLE && !alone.isPossibleFor(thread, entry);
        };
    Predicate<Step> harmless =
        step ->
            step.effects().stream()
                .noneMatch(e -> e instanceof Effect.Start start && endless.test(start.thread()));
    return new Outlook(program, ends, next, harmless, budget);
  }

  private Outlook(
      Program program,
      Predicate<Step> kind,
      Function<Step, List<Step>> after,
      Predicate<Step> allowed,
      Budget budget) {
    this.program = program;
    List<List<Step>> before = new ArrayList<>();
    program.steps().forEach(step -> before.add(new ArrayList<>()));
    for (Step step : program.steps()) {
      budget.spend(5);
      after.apply(step).forEach(next -> before.get(next.id()).add(step));
    }
    Deque<Step> todo = new ArrayDeque<>(program.steps().stream().filter(kind).toList());
    while (!todo.isEmpty()) {
      Step step = todo.pop();
      if (!leading.get(step.id()) && !step.guard().is(false) && allowed.test(step)) {
        leading.set(step.id());
        todo.addAll(before.get(step.id()));
      }
    }
  }

  boolean isPossibleFor(int thread, int location) {
    return program.threads().get(thread).stepsFrom(location).stream()
        .anyMatch(step -> leading.get(step.id()));
  }

  boolean isPossible(IntUnaryOperator locations) {
    for (int thread = 0; thread < program.threads().size(); thread++) {
      if (isPossibleFor(thread, locations.applyAsInt(thread))) {
        return true;
      }
    }
    return false;
  }
}
