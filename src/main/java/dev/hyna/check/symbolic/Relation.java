package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Step;

/** A rule whose diagram is known. Variables that it does not mention pass through unchanged. */
final class Relation implements Rule {
  private final Bdd bdd;
  private final Step step;
  private final int diagram;
  private final int written;
  private final boolean isReversed;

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
    return isReversed
        ? bdd.image(worlds, diagram, written)
        : bdd.preimage(worlds, diagram, written);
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

  Relation inQ() {
    return new Relation(bdd, step, bdd.shift(diagram, Field.IN_Q), bdd.shift(written, Field.IN_Q));
  }
}
