package dev.hyna.check.view;

import dev.hyna.check.Scheduling;
import dev.hyna.check.reduce.ThreadSymmetry;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Symmetry;
import dev.hyna.kripke.World;
import dev.hyna.policy.Clock;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Odds;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A program under one observer and one scheduler, with all that is known of it without a search.
 */
public final class ViewedProgram {
  private static final int MOST_CONSTANTS = 12;

  private final Program program;
  private final Viewer viewer;
  private final Scheduling scheduling;
  private final StepCounting counting;
  private final @Nullable ObservedCells observed;
  private final Symmetry symmetry;
  private final List<Variable> streams;

  /**
   * @param reduce whether dead values are forgotten, and interchangeable threads sorted
   */
  public ViewedProgram(
      Program program, Viewer viewer, Scheduling scheduling, boolean reduce, Budget budget) {
    this.program = program;
    this.viewer = viewer;
    this.scheduling = scheduling;
    this.counting = new StepCounting(program);
    this.observed = reduce ? new ObservedCells(program, viewer, budget) : null;
    this.streams =
        program.steps().stream()
            .filter(step -> step.readsSecret() && usesInput(step))
            .map(step -> Objects.requireNonNull(step.input()).variable())
            .distinct()
            .toList();
    this.symmetry =
        reduce && threadsAreAnonymous()
            ? ThreadSymmetry.of(program, viewer.cells())
            : Symmetry.NONE;
  }

  /**
   * Whether threads with the same code are interchangeable. Round-robin and {@code @control} tell
   * threads apart, and so may the streams that they read.
   */
  public boolean threadsAreAnonymous() {
    return scheduling == Scheduling.UNIFORM
        && viewer.clock() != Clock.CONTROL
        && program.steps().stream().noneMatch(step -> step.thread() > 0 && step.readsSecret());
  }

  public Program program() {
    return program;
  }

  public Viewer viewer() {
    return viewer;
  }

  public Scheduling scheduling() {
    return scheduling;
  }

  public StepCounting counting() {
    return counting;
  }

  public boolean isReduced() {
    return observed != null;
  }

  /** Gives up where a public input is chosen at the start, for it would pass for a secret. */
  public void requireOnlySecretsVary() {
    for (Variable variable : program.arbitrary()) {
      if (variable.level() != Variable.Level.SECRET) {
        throw new GaveUp(
            GaveUp.Why.UNSUPPORTED,
            "the `where` on the input `"
                + variable
                + "` is more than a bound, so the best inputs are not known");
      }
    }
  }

  /** The secret variables whose reads can matter. */
  public List<Variable> streams() {
    return streams;
  }

  public World usualStart() {
    return World.initial(program, program.starts().get(0), Map.of());
  }

  Symmetry symmetry() {
    return symmetry;
  }

  /** Whether the value of a store or an output can matter. */
  public boolean matters(Effect effect) {
    return observed == null || observed.isUseful(effect);
  }

  /** Whether some public input that matters has more values than a byte. */
  public boolean hasWideInput() {
    return program.steps().stream()
        .anyMatch(
            step ->
                step.acts()
                    && step.input() != null
                    && usesInput(step)
                    && step.input().variable().type().bits() > Byte.SIZE);
  }

  BitSet liveAnywhere() {
    return observed == null ? liveAt(thread -> 0) : observed.anywhere();
  }

  BitSet liveAt(IntUnaryOperator locations) {
    if (observed != null) {
      return observed.at(locations);
    }
    BitSet all = new BitSet();
    all.set(0, program.cellCount());
    return all;
  }

  /** Whether the value that the step reads can matter, to the program or to the policy. */
  public boolean usesInput(Step step) {
    return matters(Objects.requireNonNull(step.read()))
        || (step.acts() && viewer.policy().nodes().size() > 1);
  }

  /** Numbers worth trying where not all can be: small ones, and those around the constants. */
  public List<BigInteger> likelyNumbers() {
    Set<BigInteger> constants = new LinkedHashSet<>();
    Consumer<Expr> collect =
        expr ->
            expr.walk(
                part -> {
                  if (part instanceof Expr.Constant constant) {
                    constants.add(constant.value().number());
                  }
                });
    program.steps().forEach(step -> collect.accept(step.guard()));
    program.steps().forEach(step -> step.forEachExpr(collect));
    Set<BigInteger> numbers = new LinkedHashSet<>();
    IntStream.of(0, 1, 2, 3).mapToObj(BigInteger::valueOf).forEach(numbers::add);
    constants.stream()
        .filter(constant -> !numbers.contains(constant))
        .limit(MOST_CONSTANTS)
        .toList()
        .forEach(
            constant ->
                numbers.addAll(
                    List.of(
                        constant,
                        constant.add(BigInteger.ONE),
                        constant.subtract(BigInteger.ONE))));
    numbers.add(BigInteger.ONE.negate());
    return List.copyOf(numbers);
  }

  /** The ways to take a step, each with its chance once the step is picked. */
  Map<Move, BigFraction> inputs(
      Step step, List<List<Value>> streams, List<BigInteger> sample, int limit) {
    Effect.Read read = step.read();
    if (read == null) {
      return Map.of(new Move(step, null), BigFraction.ONE);
    }
    Variable target = read.target().variable();
    Type type = target.type();
    int stream = streams.isEmpty() ? -1 : this.streams.indexOf(target);
    if (stream >= 0 || !usesInput(step)) {
      Value value = stream >= 0 ? streams.get(stream).get(0) : type.defaultValue();
      return Map.of(new Move(step, value), BigFraction.ONE);
    }
    Map<Move, BigFraction> inputs = new LinkedHashMap<>();
    Odds odds = Objects.requireNonNullElse(read.odds(), Odds.UNIFORM);
    for (BigInteger number : numbers(step, sample, limit)) {
      Value value = type.valueOf(number);
      inputs.put(
          new Move(step, value),
          read.acts()
              ? BigFraction.ONE
              : BigFraction.of(odds.weight(type, value), odds.total(type)));
    }
    return inputs;
  }

  /** The values that a step reads. It gives up if there are more than the limit. */
  static List<BigInteger> numbers(Step step, List<BigInteger> sample, int limit) {
    Effect.Read read = Objects.requireNonNull(step.read());
    Type type = read.target().variable().type();
    if (read.acts()
        && !sample.isEmpty()
        && type.size().compareTo(BigInteger.valueOf(sample.size())) > 0) {
      return sample.stream().map(type::wrap).distinct().toList();
    }
    if (type.size().compareTo(BigInteger.valueOf(limit)) > 0) {
      throw new GaveUp(
          GaveUp.Why.UNSUPPORTED,
          (read.odds() == null ? "the input" : "the draw")
              + " at line "
              + step.origin().span().line()
              + " has too many values to list");
    }
    return Stream.iterate(type.min(), BigInteger.ONE::add).limit(type.size().intValue()).toList();
  }

  List<List<Value>> afterReading(Step step, List<List<Value>> streams) {
    Place input = step.input();
    int stream = input == null || streams.isEmpty() ? -1 : this.streams.indexOf(input.variable());
    if (stream < 0 || streams.get(stream).size() == 1) {
      return streams;
    }
    List<List<Value>> rest = new ArrayList<>(streams);
    rest.set(stream, streams.get(stream).subList(1, streams.get(stream).size()));
    return rest;
  }
}
