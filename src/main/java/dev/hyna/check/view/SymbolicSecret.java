package dev.hyna.check.view;

import dev.hyna.check.execution.BddAlgebra;
import dev.hyna.check.symbolic.Circuits;
import dev.hyna.check.symbolic.DiagramStep;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The secret, and the public inputs, as variables of binary decision diagrams. Bits of equal weight
 * are adjacent, the highest first, which keeps sums and comparisons small; but arrays of bytes lie
 * element by element, as they are mostly compared so.
 */
public final class SymbolicSecret extends BddAlgebra {
  private static final int MOST_WORDS = 256;
  private static final int MOST_READS = 64;

  private final ViewedProgram viewed;
  private final List<IntList> usual;
  private final List<IntList> start;
  private final List<Cell> unknownCells;
  private final Map<Variable, List<IntList>> reads = new LinkedHashMap<>();
  private final Map<Object, Integer> slots = new HashMap<>();
  private final BitSet secretLevels = new BitSet();
  private final BitSet allLevels = new BitSet();
  private int valid = Bdd.TRUE;

  public SymbolicSecret(ViewedProgram viewed, Budget budget) {
    super(viewed::matters, budget);
    this.viewed = viewed;
    this.usual = cellsOf(viewed.usualStart());
    this.start = new ArrayList<>(usual);
    this.unknownCells = new SecretSpace(viewed, Map.of()).cells();
    for (Cell cell : unknownCells) {
      start.set(cell.index(), unknown(cell.variable(), cell.element(), "initial"));
    }
    valid = bdd.and(valid, bit(isInitial(viewed.program(), start), 0));
  }

  List<IntList> cellsOf(World world) {
    return world.program().cells().stream()
        .map(cell -> number(world.value(cell).number()))
        .toList();
  }

  /** Its bits spell the distance from the type's default value, so all false is a valid value. */
  private IntList unknown(Variable variable, int position, String kind) {
    Type type = variable.type();
    BigInteger origin = type.defaultValue().number();
    Type distances = new Type.Range(type.min().subtract(origin), type.max().subtract(origin));
    boolean signed = distances.min().signum() < 0;
    int[] bits =
        new int
            [Math.max(distances.min().bitLength(), distances.max().bitLength()) + (signed ? 1 : 0)];
    boolean byElement = variable.isArray() && bits.length <= Byte.SIZE;
    int slot =
        slots.computeIfAbsent(
            List.of(variable, kind, byElement ? 0 : position), unused -> slots.size());
    if (slot >= MOST_WORDS || position >= MOST_WORDS) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "the secret has too many parts");
    }
    for (int bit = 0; bit < bits.length; bit++) {
      int row = Long.SIZE - bit + (byElement ? (position + 1) * Byte.SIZE : 0);
      bits[bit] = bdd.variable(row * MOST_WORDS + slot);
      allLevels.set(row * MOST_WORDS + slot);
      secretLevels.set(row * MOST_WORDS + slot, variable.level() == Variable.Level.SECRET);
    }
    int length = Math.max(bits.length, origin.bitLength()) + 2;
    int[] distance = Circuits.resize(bits, length, signed);
    valid = bdd.and(valid, circuits.within(distance, distances));
    return DiagramStep.trimmed(circuits.add(distance, Circuits.constant(origin, length)));
  }

  List<IntList> startCells() {
    return start;
  }

  /** What a read of a variable gets, after so many earlier reads of it. */
  IntList read(Variable variable, int earlier) {
    if (earlier >= MOST_READS) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "`" + variable + "` is read too often");
    }
    List<IntList> words = reads.computeIfAbsent(variable, unused -> new ArrayList<>());
    while (words.size() <= earlier) {
      words.add(unknown(variable, words.size(), "read"));
    }
    return words.get(earlier);
  }

  /** Puts the cells that are dead at these locations back to their usual values. */
  void forgetDead(List<IntList> cells, List<Integer> locations) {
    BitSet live = viewed.liveAt(locations::get);
    for (int cell = live.nextClearBit(0); cell < cells.size(); cell = live.nextClearBit(cell + 1)) {
      cells.set(cell, usual.get(cell));
    }
  }

  /** Where all words so far are values of their types, and the secret is a possible one. */
  public int valid() {
    return valid;
  }

  /** The levels of the secret's bits so far. */
  public BitSet levels() {
    return secretLevels;
  }

  /** The diagram where all bits of the public inputs are false. */
  public int withoutInputs(int diagram) {
    BitSet inputs = (BitSet) allLevels.clone();
    inputs.andNot(secretLevels);
    return diagram <= Bdd.TRUE || inputs.isEmpty()
        ? diagram
        : bdd.constrain(diagram, bdd.minterm(inputs, new BitSet()));
  }

  /** How many secrets satisfy a diagram that mentions no public input. */
  BigInteger count(int secrets) {
    return bdd.count(bdd.and(secrets, valid), secretLevels);
  }

  /** The share of all values of all words so far that satisfy a diagram. */
  BigFraction share(int diagram) {
    return BigFraction.of(
        bdd.count(bdd.and(diagram, valid), allLevels), bdd.count(valid, allLevels));
  }

  /** The least valid values that satisfy a diagram, of which there must be some. */
  Function<IntList, BigInteger> least(int diagram) {
    return Objects.requireNonNull(solve(truth(bdd.and(diagram, valid))));
  }

  SecretValue secret(Function<IntList, BigInteger> model) {
    Map<Cell, Value> initial = new LinkedHashMap<>();
    unknownCells.forEach(
        cell -> initial.put(cell, cell.type().valueOf(model.apply(start.get(cell.index())))));
    Map<Variable, List<Value>> streams = new LinkedHashMap<>();
    for (Variable variable : viewed.streams()) {
      Type type = variable.type();
      List<Value> values =
          reads.getOrDefault(variable, List.of()).stream()
              .map(model.andThen(type::valueOf))
              .toList();
      streams.put(variable, values.isEmpty() ? List.of(type.defaultValue()) : values);
    }
    return new SecretValue(initial, streams, false);
  }
}
