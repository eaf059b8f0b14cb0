package dev.hyna.program;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Non-reentrant locks, spelled with ordinary guards and effects on a variable that names the
 * holder.
 */
public final class Mutexes {
  private static final RunError NOT_HELD =
      new RunError("unlock of a mutex that the thread does not hold");

  private Mutexes() {}

  /** The type of a mutex in a program of at most so many threads. */
  public static Type type(int threads) {
    return Type.Range.of(0, threads);
  }

  public static Expr isFree(Place mutex) {
    return Expr.binary(Operator.EQUAL, new Expr.Load(mutex), Expr.of(0));
  }

  /** The effects of a lock, whose guard is {@link #isFree}. */
  public static List<Effect> lock(Place mutex, int thread) {
    return List.of(new Effect.Assign(mutex, Expr.of(thread + 1L), null));
  }

  public static List<Effect> unlock(Place mutex, int thread) {
    Expr held = Expr.binary(Operator.EQUAL, new Expr.Load(mutex), Expr.of(thread + 1L));
    return List.of(new Effect.Check(held, NOT_HELD), new Effect.Assign(mutex, Expr.of(0), null));
  }

  /** The mutex that the step waits for and takes; null if it does anything else. */
  public static @Nullable Place acquired(Step step) {
    Place mutex = lastWritten(step);
    return mutex != null
            && step.guard().equals(isFree(mutex))
            && step.effects().equals(lock(mutex, step.thread()))
        ? mutex
        : null;
  }

  /** The mutex that the step gives back; null if it does anything else. Java's has no check. */
  public static @Nullable Place released(Step step) {
    Place mutex = lastWritten(step);
    if (mutex == null || !step.guard().is(true)) {
      return null;
    }
    List<Effect> unlock = unlock(mutex, step.thread());
    return step.effects().equals(unlock) || step.effects().equals(unlock.subList(1, 2))
        ? mutex
        : null;
  }

  private static @Nullable Place lastWritten(Step step) {
    Place last =
        step.effects().isEmpty()
            ? null
            : Effects.targetOf(step.effects().get(step.effects().size() - 1));
    return last != null && last.isFixed() && last.variable().role() == Variable.Role.MUTEX
        ? last
        : null;
  }
}
