package dev.hyna.check;

/**
 * How to check. Engine and reductions change the cost, and so what stays undecided, but never a
 * proof.
 */
public record CheckOptions(
    EngineChoice engine, boolean reduce, boolean firstOnly, Scope scope, Scheduling scheduling) {
  public static final CheckOptions DEFAULT =
      new CheckOptions(EngineChoice.AUTO, true, false, Scope.ALL);

  public CheckOptions(EngineChoice engine, boolean reduce, boolean firstOnly, Scope scope) {
    this(engine, reduce, firstOnly, scope, Scheduling.UNIFORM);
  }

  public CheckOptions withEngine(EngineChoice other) {
    return new CheckOptions(other, reduce, firstOnly, scope, scheduling);
  }

  public CheckOptions withScope(Scope other) {
    return new CheckOptions(engine, reduce, firstOnly, other, scheduling);
  }
}
