package dev.hyna.frontend.java.draft;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.FlowEdge;
import dev.hyna.program.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step of a draft, which the passes change in place. Locations are numbered across all threads,
 * and 0 is idle.
 */
public final class Edge implements FlowEdge {
  /**
   * A read or a write that the step may make.
   *
   * @param written null for a read
   */
  public record Access(
      Slot slot, @Nullable ValueSet written, ThreadContext concurrency, Manner manner) {}

  /** What kind of access it is, which decides whether it can be in a data race. */
  public enum Manner {
    PLAIN,
    /** By a static initializer to its own class, which the JVM orders before all others. */
    INITIALIZING,
    /** By a model that orders the accesses to its objects itself. */
    ORDERED,
    /** What a slot holds from the start; no effect goes with it. */
    IMPLIED
  }

  public final int thread;
  public final List<Access> accesses;

  /** Whether it initializes a class before the entry method runs. */
  final boolean early;

  int from;
  int to;
  Expr guard;
  List<Effect> effects;
  Origin origin;

  /** Whether another thread or the observer can tell when it is taken. */
  boolean visible;

  /** Whether it accesses a slot that another thread may access at the same time. */
  boolean contended;

  /** Whether it stands for a statement or a test, and so must stay even if it does nothing. */
  public boolean counts;

  public Edge(
      int thread,
      int from,
      int to,
      Expr guard,
      List<Effect> effects,
      Origin origin,
      List<Access> accesses,
      boolean early) {
    this.thread = thread;
    this.from = from;
    this.to = to;
    this.guard = guard;
    this.effects = effects;
    this.origin = origin;
    this.accesses = accesses;
    this.early = early;
  }

  @Override
  public int from() {
    return from;
  }

  @Override
  public int to() {
    return to;
  }

  public Origin origin() {
    return origin;
  }

  @Override
  public Expr guard() {
    return guard;
  }

  @Override
  public List<Effect> effects() {
    return effects;
  }
}
