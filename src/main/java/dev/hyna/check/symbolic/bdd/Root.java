package dev.hyna.check.symbolic.bdd;

/** A variable whose diagram outlives every region. */
public final class Root {
  private int diagram = Diagrams.FALSE;

  Root() {}

  public int get() {
    return diagram;
  }

  public void set(int other) {
    diagram = other;
  }
}
