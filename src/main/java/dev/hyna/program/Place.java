package dev.hyna.program;

import java.math.BigInteger;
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
    if (index == null) {
      return List.of(new Cell(variable, 0));
    }
    BigInteger length = BigInteger.valueOf(variable.length());
    int first = index.type().min().max(BigInteger.ZERO).min(length).intValue();
    int end = index.type().max().add(BigInteger.ONE).max(BigInteger.ZERO).min(length).intValue();
    return IntStream.range(first, end).mapToObj(element -> new Cell(variable, element)).toList();
  }

  public boolean isAlwaysInBounds() {
    return index == null || Type.Range.of(0, variable.length() - 1L).covers(index.type());
  }
}
