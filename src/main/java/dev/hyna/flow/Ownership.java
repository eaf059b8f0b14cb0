package dev.hyna.flow;

import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Which threads touch which cells. A cell that a policy watches belongs to no thread. */
public final class Ownership {
  private static final int NOBODY = -1;
  private static final int SEVERAL = -2;

  private final int[] user;
  private final int[] writer;
  private final BitSet polled = new BitSet();

  public Ownership(Program program, BitSet watched) {
    user = new int[program.cellCount()];
    writer = new int[user.length];
    Arrays.setAll(user, cell -> watched.get(cell) ? SEVERAL : NOBODY);
    Arrays.fill(writer, NOBODY);
    for (Step step : program.steps()) {
      step.forEachExpr(expr -> expr.forEachLoad(place -> claim(user, place, step.thread())));
      Effects.forEachTarget(
          step.effects(),
          place -> {
            claim(user, place, step.thread());
            claim(writer, place, step.thread());
          });
      step.guard().conjuncts().stream()
          .filter(conjunct -> conjunct.awaitedThread() < 0)
          .forEach(this::notePolled);
      Effects.walk(step.effects(), effect -> Effects.operandsOf(effect).forEach(this::notePolled));
    }
  }

  private void notePolled(Expr expr) {
    polled.or(expr.threadsTested());
  }

  private static void claim(int[] owners, Place place, int thread) {
    for (int cell = place.firstSlot(), end = place.endSlot(); cell < end; cell++) {
      owners[cell] = owners[cell] == NOBODY || owners[cell] == thread ? thread : SEVERAL;
    }
  }

  public boolean isPrivate(int cell, int thread) {
    return user[cell] == thread;
  }

  public boolean isPrivate(Place place, int thread) {
    return IntStream.range(place.firstSlot(), place.endSlot())
        .allMatch(cell -> user[cell] == thread);
  }

  /** Whether no other thread can change what the expression evaluates to. */
  public boolean isStable(Expr expr, int thread) {
    return isStable(expr.loadedCells(), thread) && expr.threadsTested().isEmpty();
  }

  /** Whether no other thread writes one of the cells. */
  public boolean isStable(BitSet cells, int thread) {
    return cells.stream().allMatch(cell -> writer[cell] == NOBODY || writer[cell] == thread);
  }

  /** Whether the step ends a thread that others can see running, and not only wait for. */
  public boolean endsVisibly(Step step) {
    return step.to() == ThreadGraph.IDLE && polled.get(step.thread());
  }
}
