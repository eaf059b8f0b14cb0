package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Operation;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Inlines an {@link Operation} as a table with a row for each combination of its operands' values.
 *
 * <p>Where there are too many, only some get a row, and the other runs are cut off: those that
 * {@link TrialRuns} meet, and the first few values of each operand.
 */
final class TableInliner extends InlinerPart {
  private static final int MOST_ROWS = JavaLimits.ALIASES;

  /** In a loop that should stay one, values must stop growing soon. */
  private static final int MOST_ROWS_IN_LOOP = 32;

  private static final int SAMPLED_ROWS = 64;

  /** The outcome is a constant or an exception. */
  private record Row(List<Long> values, Object outcome) {}

  private final TrialRuns trials;

  TableInliner(Inliner inliner) {
    super(inliner);
    this.trials = new TrialRuns(inliner);
  }

  /** Null if no run gets past the operation. */
  @Nullable AbstractValue apply(Operation operation, List<Piece> operands, JavaType type) {
    List<Piece> columns = new ArrayList<>();
    List<Function<List<Long>, @Nullable Object>> readers =
        operands.stream().map(operand -> reader(operand, columns)).toList();
    List<HeapObject> objects = columns.stream().flatMap(column -> objects(column.value())).toList();
    if (objects.stream().anyMatch(object -> object.kind() == HeapObject.Kind.FRESH_TEXT)) {
      throw facts.sampleTexts();
    }
    boolean rolled = frame().region.rolled > 0;
    BigInteger size =
        columns.stream()
            .map(column -> column.value().count())
            .reduce(BigInteger.ONE, BigInteger::multiply);
    // Once samples stand for an input, most combinations of the fractions made from it are not
    // real.
    boolean related =
        !drafter.gaps.isEmpty()
            && !facts.reading.hasAllRuns()
            && columns.stream()
                    .filter(column -> column.type().isFloating() && !column.value().isFixed())
                    .count()
                > 1;
    int room =
        related ? SAMPLED_ROWS : rolled && !facts.reading.unrolls() ? MOST_ROWS_IN_LOOP : MOST_ROWS;
    boolean small = size.compareTo(BigInteger.valueOf(room)) <= 0;
    boolean known = objects.stream().noneMatch(object -> isUnlisted(object));
    facts.unrollsLongLoops |= !small;
    if (!small && known && rolled && facts.reading.unrolls()) {
      throw Refusal.unbounded(
          operation.name() + " gets too many values in this loop",
          "give the loop a constant count");
    } else if (!(small && known) && facts.reading.hasAllRuns()) {
      return unknownResult(operation, operands, columns, type);
    }
    Set<List<Long>> combinations =
        new LinkedHashSet<>(
            small
                ? List.of()
                : trials.valuesOf(columns.stream().map(column -> column.value().expr()).toList()));
    combinations.removeIf(
        row ->
            IntStream.range(0, row.size())
                .anyMatch(i -> !isCandidate(columns.get(i).value(), row.get(i))));
    if (small || !related || combinations.size() < 2) {
      combinations.addAll(product(columns, small));
    }
    List<Row> rows = new ArrayList<>();
    for (List<Long> values : combinations) {
      Object outcome = run(operation, readers, values, type);
      if (outcome instanceof AbstractValue result) {
        objects(result).forEach(object -> facts.computedTexts.add(object.id()));
      }
      if (!(outcome instanceof Operation.TooCostly)) {
        rows.add(new Row(values, outcome));
      }
    }
    return emit(operation, columns, rows, size.equals(BigInteger.valueOf(rows.size())));
  }

  /** Adds the columns of an operand, and gives a function that computes the operand from a row. */
  private Function<List<Long>, @Nullable Object> reader(Piece operand, List<Piece> columns) {
    int first = columns.size();
    if (!inliner.composed.isComposed(operand.value())) {
      columns.add(operand);
      return row -> heap.toHost(operand.type(), row.get(first));
    }
    List<Piece> leaves = inliner.composed.leaves(operand);
    columns.add(
        new Piece(
            Evaluator.binary(
                Operator.EQUAL, operand.value(), AbstractValue.of(heap.object(Heap.NULL))),
            Basic.BOOLEAN,
            false));
    for (Piece leaf : leaves) {
      columns.add(new Piece(leaf.present(), Basic.BOOLEAN, false));
      // A leaf that is absent has a fixed value, so that a trial run and a real one find the same
      // row.
      AbstractValue value =
          leaf.present().expr().is(true)
              ? leaf.value()
              : new AbstractValue(
                  Expr.conditional(
                      leaf.present().expr(),
                      leaf.value().expr(),
                      Expr.of(new Value.Int(leaf.value().values().range().min()))),
                  leaf.value().values());
      columns.add(new Piece(value, leaf.type(), false));
    }
    return row ->
        row.get(first) != 0
            ? null
            : IntStream.range(0, leaves.size())
                .filter(i -> row.get(first + 1 + 2 * i) != 0)
                .mapToObj(
                    i ->
                        String.valueOf(
                            heap.toHost(leaves.get(i).type(), row.get(first + 2 + 2 * i))))
                .collect(Collectors.joining());
  }

  private boolean isCandidate(AbstractValue column, long value) {
    return column.values() instanceof ValueSet.References objects
        ? objects.positionOf((int) value) >= 0
            && heap.object((int) value).kind() != HeapObject.Kind.JVM_TEXT
        : column.values().range().contains(BigInteger.valueOf(value));
  }

  /** All combinations, or else those of as many values from each column as there is room for. */
  private List<List<Long>> product(List<Piece> columns, boolean all) {
    long varying = columns.stream().filter(column -> !column.value().isFixed()).count();
    long each = all ? MOST_ROWS : (long) Math.pow(SAMPLED_ROWS + 1, 1.0 / Math.max(1, varying));
    List<List<Long>> rows = List.of(List.of());
    for (Piece column : columns) {
      AbstractValue known = column.value();
      List<Long> values =
          (known.values() instanceof ValueSet.References
                  ? known.values().ids().asLongStream().boxed()
                  : all || known.count().compareTo(BigInteger.valueOf(each)) <= 0
                      ? known.each().stream()
                      : inliner.samples().integers(known.values().range()).stream())
              .filter(value -> isCandidate(known, value))
              .limit(each)
              .toList();
      rows =
          rows.stream()
              .flatMap(
                  row ->
                      values.stream()
                          .map(value -> Stream.concat(row.stream(), Stream.of(value)).toList()))
              .toList();
      facts.spend(rows.size());
    }
    return rows;
  }

  private Object run(
      Operation operation,
      List<Function<List<Long>, @Nullable Object>> readers,
      List<Long> row,
      JavaType type) {
    List<@Nullable Object> values = new ArrayList<>();
    readers.forEach(reader -> values.add(reader.apply(row)));
    Object result;
    try {
      result = operation.function().apply(values);
    } catch (RuntimeException thrown) {
      return thrown;
    }
    long length = lengthOf(result);
    facts.spend(1 + Math.min(length, Integer.MAX_VALUE) / Long.SIZE);
    return length > JavaLimits.TEXT_LENGTH
        ? new Operation.TooCostly()
        : AbstractValue.of((Expr.Constant) heap.fromHost(type, result));
  }

  /** About how costly a result is to keep and compute on, in characters. */
  private static long lengthOf(@Nullable Object result) {
    if (result instanceof BigInteger number) {
      return (long) Byte.SIZE * number.bitLength();
    } else if (result instanceof BigDecimal number) {
      return 4L * number.precision() + Math.abs((long) number.scale());
    }
    return result instanceof String text ? text.length() : 0;
  }

  private @Nullable AbstractValue emit(
      Operation operation, List<Piece> columns, List<Row> rows, boolean complete) {

    if (!complete) {
      inliner.control.cutUnless(
          hasRow(columns, rows),
          operation.name()
              + " was tried on only some values; narrow the inputs with @Range, or count with int or long");
    }
    Map<Class<?>, List<Row>> outcomes =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.outcome().getClass(), LinkedHashMap::new, Collectors.toList()));
    List<Row> normal = outcomes.remove(AbstractValue.class);
    outcomes.forEach(
        (thrown, failing) -> {
          ClassInfo exception = library(thrown);
          Point failed =
              drafter.point == null
                  ? null
                  : inliner.control.fork(hasRow(columns, failing), Origin.Kind.THROW);
          AbstractValue message =
              lookUp(columns, failing, 0, row -> message((Throwable) row.outcome()), null);
          inliner.control.fail(failed, exception, List.of(piece(message)));
        });
    if (normal == null || drafter.point == null) {
      drafter.resume(null);
      return null;
    }
    return lookUp(columns, normal, 0, row -> (AbstractValue) row.outcome(), null);
  }

  private static Expr hasRow(List<Piece> columns, List<Row> rows) {
    return lookUp(columns, rows, 0, row -> AbstractValue.of(true), AbstractValue.of(false)).expr();
  }

  private AbstractValue message(Throwable thrown) {
    String message = thrown.getMessage();
    if (thrown instanceof NullPointerException) {
      return inliner.control.jvmText(library(NullPointerException.class), String.valueOf(message));
    }
    return message == null
        ? AbstractValue.of(heap.object(Heap.NULL))
        : inliner.strings.computed(
            message.substring(0, Math.min(message.length(), JavaLimits.TEXT_LENGTH)));
  }

  /**
   * An expression that picks a row by the columns from one on.
   *
   * @param absent the result where there is no row; null if that does not matter
   */
  private static AbstractValue lookUp(
      List<Piece> columns,
      List<Row> rows,
      int from,
      Function<Row, AbstractValue> result,
      @Nullable AbstractValue absent) {
    if (rows.isEmpty() || from == columns.size()) {
      return rows.isEmpty() ? Objects.requireNonNull(absent) : result.apply(rows.get(0));
    }
    AbstractValue column = columns.get(from).value();
    Map<Long, List<Row>> groups =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.values().get(from), LinkedHashMap::new, Collectors.toList()));
    AbstractValue usual = column.count().equals(BigInteger.valueOf(groups.size())) ? null : absent;
    AbstractValue chosen = usual;
    for (Map.Entry<Long, List<Row>> group : groups.entrySet()) {
      AbstractValue found = lookUp(columns, group.getValue(), from + 1, result, absent);
      if (usual == null || chosen == null) {
        usual = found;
        chosen = found;
      } else if (!found.equals(usual)) {
        chosen = AbstractValue.choose(column.is(group.getKey()), found, chosen);
      }
    }
    return Objects.requireNonNull(chosen);
  }

  /**
   * Any function gives equal results for equal operands. So once the observer has seen the
   * operands, the result is as good as a public input; and a secret input can stand for any result.
   */
  private @Nullable AbstractValue unknownResult(
      Operation operation, List<Piece> operands, List<Piece> columns, JavaType type) {

    boolean secret =
        facts.reading == Reading.ALL_RUNS_SECRET
            || columns.stream()
                .anyMatch(
                    column ->
                        drafter.isTainted(column.value().expr())
                            || objects(column.value())
                                .anyMatch(object -> object.kind() == HeapObject.Kind.UNKNOWN));
    Variable.Level level = secret ? Variable.Level.SECRET : Variable.Level.PUBLIC;
    if (!secret) {
      List<Piece> shown =
          new ArrayList<>(
              List.of(new Piece(AbstractValue.of(site(operation.name())), Basic.INT, true)));
      for (Piece column : columns) {
        JavaType shownAs = column.type().isUnboxedNumber() ? column.type() : library(Object.class);
        shown.add(new Piece(column.value(), shownAs, false));
      }
      inliner.printer.print(Routines.PROOF, shown, true);
    }
    List<ClassInfo> thrown = new ArrayList<>(operation.thrown());
    if (operands.stream()
        .flatMap(operand -> objects(operand.value()))
        .anyMatch(object -> object.kind() == HeapObject.Kind.NULL)) {
      thrown.add(library(NullPointerException.class));
    }
    for (ClassInfo exception : thrown) {
      Piece message = piece(inliner.inputs.any(exception.name(), string, level));
      Expr fails = inliner.inputs.any("throws", Basic.BOOLEAN, level).expr();
      inliner.control.fail(
          inliner.control.fork(fails, Origin.Kind.THROW), exception, List.of(message));
    }
    return inliner.inputs.any(operation.name(), type, level);
  }
}
