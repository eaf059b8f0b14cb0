package dev.hyna.check.symbolic.bdd;

/** The diagrams made since some moment. */
public final class Arena {
  private final BddStore diagrams;
  private final int slack;
  private final int epoch;
  private int settledSize;

  Arena(BddStore diagrams, int slack) {
    this.diagrams = diagrams;
    this.slack = slack;
    this.epoch = diagrams.table.newEpoch();
    this.settledSize = diagrams.table.size();
  }

  /** Whether enough has been made that a collection pays for itself. */
  public boolean isCrowded() {
    return diagrams.table.size() - settledSize > (slack == 0 ? 0 : Math.max(slack, settledSize));
  }

  /** If the arena is crowded, frees all of its diagrams but these. */
  public void keepOnly(int... live) {
    if (isCrowded()) {
      diagrams.collect(epoch, live);
      settledSize = diagrams.table.size();
    }
  }
}
