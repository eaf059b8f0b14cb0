package dev.hyna.check.view;

import dev.hyna.check.symbolic.DiagramStep;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The secret, and the public inputs, as variables of binary decision diagrams. Bits of equal weight
 * are adjacent, the highest first, which keeps sums and comparisons small; but arrays of bytes lie
 * element by element, as they are mostly compared so.
 */
public final class SymbolicSecret {
  private static final int MOST_WORDS = 256;
  private static final int MOST_READS = 64;

  public final Bdd bdd;
  private final ViewedProgram viewed;
  private final Program program;
  private final List<IntList> usual = new ArrayList<>();
  private final List<IntList> start;
  private final List<Cell> unknownCells = new ArrayList<>();
  private final Map<Variable, List<IntList>> reads = new LinkedHashMap<>();
  private final Map<Object, Integer> slots = new HashMap<>();
  private final BitSet secretLevels = new BitSet();
  private final BitSet allLevels = new BitSet();
  private int valid = Bdd.TRUE;

  public SymbolicSecret(ViewedProgram viewed, Budget budget) {
    this.bdd = new Bdd(budget, Integer.MAX_VALUE);
    this.viewed = viewed;
    this.program = viewed.program();
    World world = viewed.usualStart();
    program
        .cells()
        .forEach(cell -> usual.add(DiagramStep.constant(cell.type(), world.value(cell).number())));
    this.start = new ArrayList<>(usual);
    for (Cell cell : new SecretSpace(viewed, Map.of()).cells()) {
      unknownCells.add(cell);
      start.set(cell.index(), unknown(cell.variable(), cell.element(), "initial"));
    }
    if (!program.initially().is(true)) {
      Origin origin = new Origin(Origin.Kind.CONTROL, unknownCells.get(0).variable().span(), null);
      Step test = new Step(0, 0, 0, 0, program.initially(), List.of(), Step.NO_CHOICE, origin);
      valid = take(test, start, startLocations(), valid, IntList.of()).passes();
    }
  }

  private IntList unknown(Variable variable, int position, String kind) {
    Type type = variable.type();
    int[] bits = new int[DiagramStep.unknownBits(type)];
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
    valid = bdd.and(valid, DiagramStep.isValid(bdd, type, bits));
    return DiagramStep.unknown(bdd, type, bits);
  }

  public List<IntList> startCells() {
    return start;
  }

  public IntList startLocations() {
    IntList locations = new IntArrayList(new int[program.threads().size()]);
    locations.set(0, program.threads().get(0).entry());
    return locations;
  }

  /** What a read of a variable gets, after so many earlier reads of it. */
  public IntList read(Variable variable, int earlier) {
    if (earlier >= MOST_READS) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "`" + variable + "` is read too often");
    }
    List<IntList> words = reads.computeIfAbsent(variable, unused -> new ArrayList<>());
    while (words.size() <= earlier) {
      words.add(unknown(variable, words.size(), "read"));
    }
    return words.get(earlier);
  }

  public DiagramStep take(
      Step step, List<IntList> cells, IntList locations, int path, IntList input) {
    return new DiagramStep(bdd, program, step, cells, locations, path, input, viewed::matters);
  }

  /** The cells after a step, with the dead ones back at their usual values. */
  public List<IntList> cellsAfter(DiagramStep taken) {
    List<IntList> cells = new ArrayList<>(usual);
    viewed.liveAt(taken.locations()::getInt).stream()
        .forEach(cell -> cells.set(cell, taken.cells().get(cell)));
    return cells;
  }

  /** Where all words so far are values of their types, and the secret is a possible one. */
  public int valid() {
    return valid;
  }

  /** The levels of the secret's bits so far. */
  public BitSet levels() {
    return secretLevels;
  }

  /** How many secrets satisfy a diagram that mentions no public input. */
  public BigInteger count(int secrets) {
    return bdd.count(bdd.and(secrets, valid), secretLevels);
  }

  /** The share of all values of all words so far that satisfy a diagram. */
  BigFraction share(int diagram) {
    return BigFraction.of(
        bdd.count(bdd.and(diagram, valid), allLevels), bdd.count(valid, allLevels));
  }

  /** The levels that are true in the least solution of a diagram that has one. */
  BitSet solve(int diagram) {
    BitSet ones = new BitSet();
    for (int at = diagram; at != Bdd.TRUE; ) {
      int level = bdd.level(at);
      ones.set(level, bdd.low(at, level) == Bdd.FALSE);
      at = ones.get(level) ? bdd.high(at, level) : bdd.low(at, level);
    }
    return ones;
  }

  SecretValue secret(BitSet ones) {
    Map<Cell, Value> initial = new LinkedHashMap<>();
    unknownCells.forEach(
        cell ->
            initial.put(cell, DiagramStep.value(bdd, cell.type(), start.get(cell.index()), ones)));
    Map<Variable, List<Value>> streams = new LinkedHashMap<>();
    for (Variable variable : viewed.streams()) {
      Type type = variable.type();
      List<Value> values =
          reads.getOrDefault(variable, List.of()).stream()
              .map(word -> DiagramStep.value(bdd, type, word, ones))
              .toList();
      streams.put(variable, values.isEmpty() ? List.of(type.defaultValue()) : values);
    }
    return new SecretValue(initial, streams, false);
  }
}
