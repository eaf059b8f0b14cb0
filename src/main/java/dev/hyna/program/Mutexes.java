package dev.hyna.program;

import java.util.List;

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
}
