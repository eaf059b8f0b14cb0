package dev.hyna.program;

import dev.hyna.source.Span;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scalar or an array. Its elements occupy consecutive cells of a world, from {@code firstCell}.
 * Equality is by that cell, so it holds across a program and the programs derived from it.
 *
 * @param axes the dimensions of an array; a scalar has none
 * @param length the number of elements; 1 for a scalar
 * @param initials what each element starts with, or one value for them all. It does not apply where
 *     {@link Program#arbitrary} names the variable.
 */
public record Variable(
    int firstCell,
    String name,
    Type type,
    List<Axis> axes,
    int length,
    Level level,
    Role role,
    List<Value> initials,
    Span span) {

  /** A scalar, or an array of one dimension whose elements all start alike. */
  public Variable(
      int firstCell,
      String name,
      Type type,
      boolean isArray,
      int length,
      Level level,
      Role role,
      Value initial,
      Span span) {
    this(
        firstCell,
        name,
        type,
        isArray ? List.of(new Axis(length, name.length())) : List.of(),
        length,
        level,
        role,
        List.of(initial),
        span);
  }

  /** Reading into a public variable is an action; reading into a secret one is a secret input. */
  public enum Level {
    SECRET,
    PUBLIC,
    NEITHER
  }

  /** How reports and policies treat a variable. The semantics is the same for all. */
  public enum Role {
    /** Has a unique name, and can be a track. */
    GLOBAL,
    /** Declared in a block, or a parameter. Several may share a name. */
    LOCAL,
    /** Holds 0 when free, or the holder's thread id plus 1. See {@link Mutexes}. */
    MUTEX,
    /** Made by a front end; reports leave it out. */
    TEMPORARY
  }

  public boolean isArray() {
    return !axes.isEmpty();
  }

  public Value initial(int element) {
    return initials.get(initials.size() == 1 ? 0 : element);
  }

  /** The {@link Cell#index} of every element of these variables. */
  public static BitSet cellsOf(Collection<Variable> variables) {
    BitSet cells = new BitSet();
    variables.forEach(each -> cells.set(each.firstCell, each.firstCell + each.length));
    return cells;
  }

  /** Whether one of its elements is in a set of {@link Cell#index}. */
  public boolean touches(BitSet cells) {
    int next = cells.nextSetBit(firstCell);
    return next >= 0 && next < firstCell + length;
  }

  public List<Cell> cells() {
    return IntStream.range(0, length).mapToObj(element -> new Cell(this, element)).toList();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Variable that && firstCell == that.firstCell;
  }

  @Override
  public int hashCode() {
    return firstCell;
  }

  @Override
  public String toString() {
    return name;
  }
}
