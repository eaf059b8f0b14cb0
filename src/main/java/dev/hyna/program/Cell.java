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

  public Value initial() {
    return variable.initial(element);
  }

  @Override
  public String toString() {
    return Axis.spell(variable.name(), variable.axes(), element);
  }
}
