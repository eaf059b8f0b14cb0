package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Step;
import org.jspecify.annotations.Nullable;

/** A rule whose diagram is known. Variables that it does not mention pass through unchanged. */
final class Relation implements StepRule {
  private final Bdd bdd;
  private final Step step;
  private final int diagram;
  private final int written;
  private final boolean isReversed;
  private @Nullable Relation inQ;

  /**
   * @param written the cube of the variables that it sets
   */
  Relation(Bdd bdd, Step step, int diagram, int written) {
    this(bdd, step, bdd.keep(diagram), bdd.keep(written), false);
  }

  private Relation(Bdd bdd, Step step, int diagram, int written, boolean isReversed) {
    this.bdd = bdd;
    this.step = step;
    this.diagram = diagram;
    this.written = written;
    this.isReversed = isReversed;
  }

  @Override
  public Step step() {
    return step;
  }

  @Override
  public int top() {
    return Math.min(bdd.level(diagram), bdd.level(written)) & ~Field.NEXT;
  }

  @Override
  public int after(int worlds) {
    return isReversed
        ? bdd.preimage(worlds, diagram, written)
        : bdd.image(worlds, diagram, written);
  }

  int before(int worlds) {
    return reversed().after(worlds);
  }

  int diagram() {
    return diagram;
  }

  Relation reversed() {
    return new Relation(bdd, step, diagram, written, !isReversed);
  }

  Relation with(int otherDiagram) {
    return otherDiagram == diagram ? this : new Relation(bdd, step, otherDiagram, written);
  }

  @Override
  public Relation known() {
    return this;
  }

  /** The same, for run q of a pair. */
  Relation inQ() {
    if (inQ == null) {
      inQ = new Relation(bdd, step, bdd.shift(diagram, Field.IN_Q), bdd.shift(written, Field.IN_Q));
    }
    return inQ;
  }
}
