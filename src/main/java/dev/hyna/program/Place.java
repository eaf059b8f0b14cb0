package dev.hyna.program;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a step loads or stores: a scalar, or an array at an index that is checked when it runs. */
public record Place(Variable variable, @Nullable Expr index) {
  public static Place of(Variable scalar) {
    return new Place(scalar, null);
  }

  public static Place of(Cell cell) {
    return new Place(cell.variable(), cell.variable().isArray() ? Expr.of(cell.element()) : null);
  }

  /** The cells that the index can select, judging by its type. */
  public List<Cell> possibleCells() {
    return IntStream.range(firstSlot(), endSlot())
        .mapToObj(slot -> new Cell(variable, slot - variable.firstCell()))
        .toList();
  }

  /** The {@link Cell#index} of the first possible cell. */
  public int firstSlot() {
    return index == null ? variable.firstCell() : slot(index.type().min());
  }

  /** One past the {@link Cell#index} of the last possible cell. */
  public int endSlot() {
    return index == null ? variable.firstCell() + 1 : slot(index.type().max().add(BigInteger.ONE));
  }

  /** Adds its possible cells to a set of {@link Cell#index}. */
  public void addTo(BitSet cells) {
    cells.set(firstSlot(), endSlot());
  }

  /** Whether one of its possible cells is in a set of {@link Cell#index}. */
  public boolean touches(BitSet cells) {
    int next = cells.nextSetBit(firstSlot());
    return next >= 0 && next < endSlot();
  }

  /** Whether the two have a possible cell in common. */
  public boolean overlaps(Place other) {
    return variable.equals(other.variable)
        && firstSlot() < other.endSlot()
        && other.firstSlot() < endSlot();
  }

  private int slot(BigInteger element) {
    return variable.firstCell()
        + element.max(BigInteger.ZERO).min(BigInteger.valueOf(variable.length())).intValue();
  }

  /** Whether this is one cell that needs no evaluation: a scalar, or a constant index in bounds. */
  public boolean isFixed() {
    return index == null || (index instanceof Expr.Constant && isAlwaysInBounds());
  }

  public boolean isAlwaysInBounds() {
    return index == null || Type.Range.of(0, variable.length() - 1L).covers(index.type());
  }
}
