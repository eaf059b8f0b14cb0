package dev.hyna.program;

/** A scalar variable, or one element of an array. */
public record Cell(Variable variable, int element) {
  /** Where a world keeps it. */
  public int index() {
    return variable.firstCell() + element;
  }

  public Type type() {
    return variable.type();
  }

  @Override
  public String toString() {
    return variable.isArray() ? variable.name() + "[" + element + "]" : variable.name();
  }
}
