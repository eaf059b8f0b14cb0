package dev.hyna.check.reduce;

import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** The cells that steps and expressions may touch, as sets of {@link Cell#index}. */
final class Footprint {
  private Footprint() {}

  static void add(Place place, BitSet cells) {
    cells.set(place.firstSlot(), Math.max(place.firstSlot(), place.endSlot()));
  }

  static boolean touches(Place place, BitSet cells) {
    int next = cells.nextSetBit(place.firstSlot());
    return next >= 0 && next < place.endSlot();
  }

  static void addLoads(Expr expr, BitSet cells) {
    expr.forEachLoad(place -> add(place, cells));
  }

  /** The threads whose {@link Expr.Running} the expression tests. */
  static Set<Integer> threadsTested(Expr expr) {
    Set<Integer> threads = new HashSet<>();
    expr.walk(
        part -> {
          if (part instanceof Expr.Running running) {
            threads.add(running.thread());
          }
        });
    return threads;
  }

  /** The thread that a conjunct of a guard waits for, or -1. */
  static int joined(Expr conjunct) {
    return conjunct instanceof Expr.Not not && not.operand() instanceof Expr.Running running
        ? running.thread()
        : -1;
  }
}
