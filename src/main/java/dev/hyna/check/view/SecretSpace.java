package dev.hyna.check.view;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The values of the secret that can matter to an observer, as so many independent digits. */
public final class SecretSpace {
  private static final int MOST_LISTED = 1 << 20;
  private static final int MOST_SAMPLED_DIGITS = 24;

  private final Program program;
  private final boolean endless;
  private final List<Cell> cells = new ArrayList<>();
  private final Map<Variable, Integer> reads;
  private final List<Type> digits = new ArrayList<>();

  /** The secrets whose streams have so many values, and are never read further. */
  public SecretSpace(ViewedProgram viewed, Map<Variable, Integer> reads) {
    this(viewed, reads, false);
  }

  /** The secrets whose streams repeat their last value after so many. */
  public static SecretSpace endless(ViewedProgram viewed, int length) {
    return new SecretSpace(viewed, StreamLengths.each(viewed, length), true);
  }

  private SecretSpace(ViewedProgram viewed, Map<Variable, Integer> reads, boolean endless) {
    this.endless = endless;
    this.program = viewed.program();
    this.reads = reads;
    BitSet live = viewed.liveAt(viewed.usualStart()::location);
    live.or(program.initially().loadedCells());
    for (Variable variable : program.arbitrary()) {
      variable.cells().stream().filter(cell -> live.get(cell.index())).forEach(cells::add);
    }
    cells.forEach(cell -> digits.add(cell.type()));
    reads.forEach((variable, count) -> digits.addAll(Collections.nCopies(count, variable.type())));
  }

  /** The cells whose initial values can matter. */
  public List<Cell> cells() {
    return cells;
  }

  /** The number of values, before a {@code where} rules any out. */
  public BigInteger size() {
    return digits.stream().map(Type::size).reduce(BigInteger.ONE, BigInteger::multiply);
  }

  public boolean isListable() {
    return size().compareTo(BigInteger.valueOf(MOST_LISTED)) <= 0;
  }

  /** Every value, in the order of an odometer, so that neighbours differ little. */
  public List<SecretValue> all(Budget budget) {
    if (!isListable()) {
      throw new GaveUp(
          GaveUp.Why.UNSUPPORTED,
          "the secret has "
              + size().subtract(BigInteger.ONE).bitLength()
              + " bits, too many to list; try a narrower type or range, such as 0..3");
    }
    List<SecretValue> all = new ArrayList<>();
    Interpreter interpreter = new Interpreter(program);
    for (int number = 0, count = size().intValueExact(); number < count; number++) {
      budget.spend(10L + digits.size());
      List<Value> values = new ArrayList<>();
      int rest = number;
      for (Type type : digits) {
        int size = type.size().intValueExact();
        values.add(type.valueOf(type.min().add(BigInteger.valueOf(rest % size))));
        rest /= size;
      }
      addIfAdmitted(values, interpreter, all);
    }
    return all;
  }

  /** A usual value first, then others that put these numbers into one digit or into all. */
  public List<SecretValue> sample(List<BigInteger> numbers) {
    List<Value> usual = new ArrayList<>(digits.stream().map(Type::defaultValue).toList());
    for (int i = 0; i < cells.size(); i++) {
      usual.set(i, program.example().getOrDefault(cells.get(i), usual.get(i)));
    }
    Set<List<Value>> tried = new LinkedHashSet<>(List.of(usual));
    for (BigInteger number : numbers) {
      List<Value> everywhere =
          digits.stream().map(type -> type.valueOf(type.wrap(number))).toList();
      for (int i = 0; i < Math.min(digits.size(), MOST_SAMPLED_DIGITS); i++) {
        List<Value> one = new ArrayList<>(usual);
        one.set(i, everywhere.get(i));
        tried.add(one);
      }
      tried.add(everywhere);
    }
    List<SecretValue> sample = new ArrayList<>();
    Interpreter interpreter = new Interpreter(program);
    tried.forEach(values -> addIfAdmitted(values, interpreter, sample));
    return sample;
  }

  private void addIfAdmitted(List<Value> values, Interpreter interpreter, List<SecretValue> to) {
    Map<Cell, Value> initial = new LinkedHashMap<>();
    cells.forEach(cell -> initial.put(cell, values.get(initial.size())));
    Map<Variable, List<Value>> streams = new LinkedHashMap<>();
    int next = cells.size();
    for (Map.Entry<Variable, Integer> stream : reads.entrySet()) {
      streams.put(stream.getKey(), List.copyOf(values.subList(next, next + stream.getValue())));
      next += stream.getValue();
    }
    if (program.initially().is(true)
        || interpreter.isInitial(World.initial(program, program.starts().get(0), initial))) {
      to.add(new SecretValue(initial, streams, endless));
    }
  }
}
