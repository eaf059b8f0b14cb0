package dev.hyna.check.view;

import dev.hyna.policy.Hypernode;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A state of a {@link ViewChain}, which keeps one object for all that are equal. A state with
 * pending events shows the first of them; any other is silent, and takes a step.
 */
public final class ChainState {
  /** A way to leave a silent state. */
  public record Edge(BigFraction chance, ChainState target, Step step) {}

  /** The slots of a {@link World}. */
  final long[] slots;

  /** The node in force once the pending events have been shown. */
  final Hypernode node;

  /** Under round-robin, the thread that moved last; else -1. */
  final int mover;

  /** What is left of each stream. */
  final List<List<Value>> streams;

  final List<ViewEvent> pending;
  private final int hash;

  /** Set by the chain when they are first asked for. */
  @Nullable List<Edge> edges;

  /** Set by {@link SilentSteps}: the edges of {@code row} lead to states of lower rank only. */
  int rank;

  @Nullable Map<ChainState, BigFraction> row;

  ChainState(
      long[] slots, Hypernode node, int mover, List<List<Value>> streams, List<ViewEvent> pending) {
    this.slots = slots;
    this.node = node;
    this.mover = mover;
    this.streams = streams;
    this.pending = pending;
    long mixed = (node.index() * 31L + mover) * 31 + streams.hashCode();
    for (long slot : slots) {
      mixed = (mixed ^ (mixed >>> 29) ^ slot) * 0x9E3779B97F4A7C15L;
    }
    this.hash = Long.hashCode(mixed) + pending.hashCode();
  }

  /** The event that it shows; null if it is silent. */
  public @Nullable ViewEvent event() {
    return pending.isEmpty() ? null : pending.get(0);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ChainState that
        && hash == that.hash
        && node.index() == that.node.index()
        && mover == that.mover
        && Arrays.equals(slots, that.slots)
        && streams.equals(that.streams)
        && pending.equals(that.pending);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
