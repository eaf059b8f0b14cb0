package dev.hyna.check.symbolic.bdd;

/** A variable whose diagram outlives every arena. */
public final class Root {
  private int diagram = BddStore.FALSE;

  Root() {}

  public int get() {
    return diagram;
  }

  public void set(int other) {
    diagram = other;
  }
}
