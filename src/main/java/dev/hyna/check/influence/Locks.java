package dev.hyna.check.influence;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Mutexes;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells the mutexes that are always given back, so that to wait for one is only a delay. */
final class Locks {
  private final StepFacts facts;
  private final Map<Integer, Boolean> bracketed = new HashMap<>();
  private final Map<Integer, Boolean> onlyLocked = new HashMap<>();
  private final Map<Integer, Boolean> brief = new HashMap<>();

  Locks(StepFacts facts) {
    this.facts = facts;
  }

  /** The mutex that the step waits for and takes; null if it does anything else. */
  static @Nullable Place acquired(Step step) {
    Place mutex = mutexWritten(step);
    return mutex != null
            && step.guard().equals(Mutexes.isFree(mutex))
            && step.effects().equals(Mutexes.lock(mutex, step.thread()))
        ? mutex
        : null;
  }

  /** The mutex that the step gives back; null if it does anything else. Java's has no check. */
  static @Nullable Place released(Step step) {
    Place mutex = mutexWritten(step);
    if (mutex == null || !step.guard().is(true)) {
      return null;
    }
    List<Effect> unlock = Mutexes.unlock(mutex, step.thread());
    return step.effects().equals(unlock) || step.effects().equals(unlock.subList(1, 2))
        ? mutex
        : null;
  }

  private static @Nullable Place mutexWritten(Step step) {
    Place last =
        step.effects().isEmpty()
            ? null
            : Effects.targetOf(step.effects().get(step.effects().size() - 1));
    return last != null && last.isFixed() && last.variable().role() == Variable.Role.MUTEX
        ? last
        : null;
  }

  /** Whether only locks and unlocks write the mutex, and each unlock is by its holder. */
  boolean isBracketed(Place mutex) {
    return bracketed.computeIfAbsent(
        mutex.firstSlot(),
        unused ->
            facts.steps.stream()
                    .filter(step -> mutex.touches(facts.footprint(step).writes))
                    .allMatch(step -> mutex.equals(acquired(step)) || mutex.equals(released(step)))
                && facts.program.threads().stream()
                    .allMatch(
                        thread ->
                            reached(thread, mutex, false).stream()
                                .noneMatch(step -> mutex.equals(released(step)))));
  }

  boolean isReadOnlyToLock(Place mutex) {
    return onlyLocked.computeIfAbsent(
        mutex.firstSlot(),
        unused ->
            facts.steps.stream()
                .filter(step -> mutex.touches(facts.footprint(step).reads))
                .allMatch(step -> mutex.equals(acquired(step)) || mutex.equals(released(step))));
  }

  /** Whether each holder gives it back after finitely many steps, unless the whole run ends. */
  boolean isAlwaysGivenBack(Place mutex) {
    return isBracketed(mutex)
        && brief.computeIfAbsent(
            mutex.firstSlot(),
            unused ->
                facts.program.threads().stream()
                    .flatMap(thread -> reached(thread, mutex, true).stream())
                    .noneMatch(
                        step ->
                            facts.mayWait(step)
                                || facts.mayLoopForEver(step)
                                || (step.to() == ThreadGraph.IDLE
                                    && !mutex.equals(released(step)))));
  }

  /** The steps that a thread may come to while it holds the mutex, or while it does not. */
  private Set<Step> reached(ThreadGraph thread, Place mutex, boolean holding) {
    Predicate<Step> enters = step -> mutex.equals(holding ? acquired(step) : released(step));
    Predicate<Step> leaves = step -> mutex.equals(holding ? released(step) : acquired(step));
    Deque<Step> pending = new ArrayDeque<>(holding ? List.of() : thread.stepsFrom(thread.entry()));
    thread.steps().stream()
        .filter(enters)
        .forEach(step -> pending.addAll(thread.stepsFrom(step.to())));
    Set<Step> reached = new HashSet<>();
    while (!pending.isEmpty()) {
      Step step = pending.remove();
      if (reached.add(step) && !leaves.test(step)) {
        pending.addAll(thread.stepsFrom(step.to()));
      }
    }
    return reached;
  }
}
