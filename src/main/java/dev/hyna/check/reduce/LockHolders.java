package dev.hyna.check.reduce;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Forgets who holds a mutex where no unlock of it can fail. That is so if every path to each unlock
 * locks it first, since only the holder can free it in between. The mutex is then a plain flag.
 */
final class LockHolders {
  private LockHolders() {}

  static Pass forget(Program program, BitSet watched, Budget budget) {
    Set<Variable> flags = new HashSet<>();
    program.variables().stream()
        .filter(v -> v.role() == Variable.Role.MUTEX && !v.isArray() && !watched.get(v.firstCell()))
        .forEach(flags::add);
    for (Step step : program.steps()) {
      if (mutexOf(step) == null) {
        step.forEachExpr(expr -> expr.forEachLoad(place -> flags.remove(place.variable())));
        Effects.forEachTarget(step.effects(), place -> flags.remove(place.variable()));
      }
    }
    flags.removeIf(
        mutex ->
            program.threads().stream().anyMatch(thread -> mayUnlockUnheld(thread, mutex, budget)));
    PassBuilder result = new PassBuilder(program);
    for (ThreadGraph thread : program.threads()) {
      result.setEntry(thread.id(), thread.entry());
      for (Step step : thread.steps()) {
        Variable mutex = mutexOf(step);
        List<Effect> effects =
            mutex != null && flags.contains(mutex)
                ? List.of(new Effect.Assign(Place.of(mutex), Expr.of(locks(step) ? 1 : 0), null))
                : step.effects();
        result.add(List.of(step), step.to(), step.guard(), effects, step.origin());
      }
    }
    return result.finish(variable -> true, step -> false);
  }

  /** The mutex that a step locks or unlocks, if it does just that. */
  private static @Nullable Variable mutexOf(Step step) {
    Place target =
        step.effects().isEmpty()
            ? null
            : Effects.targetOf(step.effects().get(step.effects().size() - 1));
    if (target == null || target.variable().role() != Variable.Role.MUTEX) {
      return null;
    }
    Variable mutex = target.variable();
    boolean plain =
        locks(step)
            ? step.guard().equals(Mutexes.isFree(Place.of(mutex)))
                && step.effects().equals(Mutexes.lock(Place.of(mutex), step.thread()))
            : step.effects().equals(Mutexes.unlock(Place.of(mutex), step.thread()));
    return plain ? mutex : null;
  }

  private static boolean locks(Step step) {
    return !step.guard().is(true);
  }

  /** Searches the locations that the thread can reach without holding the mutex. */
  private static boolean mayUnlockUnheld(ThreadGraph thread, Variable mutex, Budget budget) {
    Deque<Integer> pending = new ArrayDeque<>(List.of(thread.entry()));
    thread.steps().stream()
        .filter(step -> mutex.equals(mutexOf(step)) && !locks(step))
        .forEach(step -> pending.add(step.to()));
    BitSet seen = new BitSet();
    while (!pending.isEmpty()) {
      for (Step step : thread.stepsFrom(pending.pop())) {
        budget.spend(1);
        if (mutex.equals(mutexOf(step))) {
          if (!locks(step)) {
            return true;
          }
        } else if (!step.guard().is(false) && !seen.get(step.to())) {
          seen.set(step.to());
          pending.add(step.to());
        }
      }
    }
    return false;
  }
}
