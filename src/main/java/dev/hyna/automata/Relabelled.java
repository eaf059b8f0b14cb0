package dev.hyna.automata;

/** Another condition, negated or moved to tracks with higher numbers. */
final class Relabelled extends Condition {
  private final Condition inner;
  private final boolean negated;
  private final Diagrams.Rewriting renaming;

  Relabelled(Condition inner, boolean negated, int distance) {
    super(inner.alphabet, setOf(inner.tracks.stream().map(track -> track + distance).toArray()));

    this.inner = inner;
    this.negated = negated;
    this.renaming = alphabet.diagrams.renaming(this::rename, distance);
  }

  private int rename(int state) {
    return negated && state < FIRST_OWN_STATE ? ACCEPT - state : state;
  }

  @Override
  int start() {
    return rename(inner.start());
  }

  @Override
  boolean acceptsAtOwn(int state) {
    return inner.acceptsAt(state) != negated;
  }

  @Override
  int makeRow(int state) {
    return renaming.apply(inner.row(state));
  }
}
