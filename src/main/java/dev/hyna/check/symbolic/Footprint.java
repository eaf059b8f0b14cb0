package dev.hyna.check.symbolic;

import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import java.util.BitSet;
import java.util.List;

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
    moves.set(step.thread());
    scan(step.guard());
    scan(step.effects());
    if (exits) {
      moves.set(0, program.threads().size());
    }
    moves.or(starts);
    threads.or(moves);
  }

  boolean exits() {
    return exits;
  }

  private void scan(List<Effect> effects) {
    for (Effect effect : effects) {
      if (effect instanceof Effect.Assign assign) {
        scan(assign.target(), writes);
        scan(assign.value());
      } else if (effect instanceof Effect.If branch) {
        scan(branch.condition());
        scan(branch.then());
        scan(branch.otherwise());
      } else if (effect instanceof Effect.Read read) {
        scan(read.target(), writes);
      } else if (effect instanceof Effect.Output output) {
        scan(output.value());
      } else if (effect instanceof Effect.Emit emit) {
        if (emit.value() != null) {
          scan(emit.value());
        }
      } else if (effect instanceof Effect.Check check) {
        scan(check.condition());
      } else if (effect instanceof Effect.Start start) {
        starts.set(start.thread());
      } else {
        exits = true;
      }
    }
  }

  private void scan(Place place, BitSet cells) {
    for (Cell cell : place.possibleCells()) {
      cells.set(cell.index());
    }
    if (place.index() != null) {
      scan(place.index());
    }
  }

  private void scan(Expr expr) {
    if (expr instanceof Expr.Load load) {
      scan(load.place(), reads);
    } else if (expr instanceof Expr.Running running) {
      threads.set(running.thread());
    } else {
      for (Expr operand : expr.operands()) {
        scan(operand);
      }
    }
  }
}
