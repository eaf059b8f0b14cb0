package dev.hyna.check.symbolic;

import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import java.util.BitSet;

/** The cells and the thread locations that one step may touch. */
final class Footprint {
  final BitSet reads = new BitSet();
  final BitSet writes = new BitSet();
  final BitSet starts = new BitSet();
  final BitSet threads = new BitSet();

  /** The threads whose location the step may set, its own among them. */
  final BitSet moves = new BitSet();

  private boolean exits;

  Footprint(Program program, Step step) {
    step.forEachExpr(
        expr -> {
          reads.or(expr.loadedCells());
          threads.or(expr.threadsTested());
        });
    Effects.forEachTarget(step.effects(), target -> target.addTo(writes));
    Effects.walk(
        step.effects(),
        effect -> {
          if (effect instanceof Effect.Start start) {
            starts.set(start.thread());
          }
          exits |= effect instanceof Effect.Exit;
        });
    moves.set(step.thread());
    if (exits) {
      moves.set(0, program.threads().size());
    }
    moves.or(starts);
    threads.or(moves);
  }

  boolean exits() {
    return exits;
  }
}
