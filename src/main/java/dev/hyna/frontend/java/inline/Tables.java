package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Operation;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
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
final class Tables {
  private static final int MOST_ROWS = JavaLimits.ALIASES;

  /** In a loop that should stay one, values must stop growing soon. */
  private static final int MOST_ROWS_IN_LOOP = 32;

  private static final int SAMPLED_ROWS = 64;

  /** The outcome is a constant or an exception. */
  private record Row(List<Long> values, Object outcome) {}

  private final Inliner inliner;
  private final Drafter drafter;
  private final Facts facts;
  private final Heap heap;
  private final TrialRuns trials;

  Tables(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
    this.facts = drafter.facts;
    this.trials = new TrialRuns(inliner, drafter);
    this.heap = inliner.routines.heap();
  }

  /** Null if no run gets past the operation. */
  @Nullable Known apply(Operation operation, List<Piece> operands, JavaType type) {
    List<Piece> columns = new ArrayList<>();
    List<Function<List<Long>, @Nullable Object>> readers =
        operands.stream().map(operand -> reader(operand, columns)).toList();
    List<HeapObject> objects =
        columns.stream().flatMap(column -> inliner.objects(column.value())).toList();
    if (objects.stream().anyMatch(object -> object.kind() == HeapObject.Kind.FRESH_TEXT)) {
      throw facts.sampleTexts();
    }
    boolean rolled = inliner.frame().region.rolled > 0;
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
                    .filter(
                        column ->
                            column.type().isFloating() && column.value().values().only() == null)
                    .count()
                > 1;
    boolean small =
        size.compareTo(
                BigInteger.valueOf(
                    related
                        ? SAMPLED_ROWS
                        : rolled && !facts.reading.unrolls() ? MOST_ROWS_IN_LOOP : MOST_ROWS))
            <= 0;
    boolean known =
        objects.stream()
            .noneMatch(object -> object.isValue() && object.kind() != HeapObject.Kind.VALUE);
    facts.patient |= !small;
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
      if (outcome instanceof Known result) {
        inliner.objects(result).forEach(object -> facts.computedTexts.add(object.id()));
      }
      if (!(outcome instanceof Operation.TooCostly)) {
        rows.add(new Row(values, outcome));
      }
    }
    return emit(operation, columns, rows, size.equals(BigInteger.valueOf(rows.size())));
  }

  /** Adds the columns of an operand, and gives the way from a row to its value. */
  private Function<List<Long>, @Nullable Object> reader(Piece operand, List<Piece> columns) {
    int first = columns.size();
    if (!inliner.composed.isComposed(operand.value())) {
      columns.add(operand);
      return row -> heap.toHost(operand.type(), row.get(first));
    }
    List<Piece> leaves = inliner.composed.leaves(operand);
    columns.add(
        new Piece(
            Evaluator.binary(Operator.EQUAL, operand.value(), Known.of(heap.object(Heap.NULL))),
            Basic.BOOLEAN,
            false));
    for (Piece leaf : leaves) {
      columns.add(new Piece(leaf.present(), Basic.BOOLEAN, false));
      // A leaf that is absent has a fixed value, so that a trial run and a real one find the same
      // row.
      Known value =
          leaf.present().expr().is(true)
              ? leaf.value()
              : new Known(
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

  private boolean isCandidate(Known column, long value) {
    return column.values() instanceof Possible.References objects
        ? objects.positionOf((int) value) >= 0
            && heap.object((int) value).kind() != HeapObject.Kind.JVM_TEXT
        : column.values().range().contains(BigInteger.valueOf(value));
  }

  /** All combinations, or else those of as many values from each column as there is room for. */
  private List<List<Long>> product(List<Piece> columns, boolean all) {
    long varying =
        columns.stream().filter(column -> column.value().values().only() == null).count();
    long each = all ? MOST_ROWS : (long) Math.pow(SAMPLED_ROWS + 1, 1.0 / Math.max(1, varying));
    List<List<Long>> rows = List.of(List.of());
    for (Piece column : columns) {
      Known known = column.value();
      List<Long> values =
          (known.values() instanceof Possible.References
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
    int length =
        result instanceof String text
            ? text.length()
            : result instanceof BigInteger number
                ? Byte.SIZE * number.bitLength()
                : result instanceof BigDecimal number
                    ? (int)
                        Math.min(
                            Integer.MAX_VALUE,
                            4L * number.precision() + Math.abs((long) number.scale()))
                    : 0;
    facts.spend(1 + length / Long.SIZE);
    return length > JavaLimits.TEXT_LENGTH
        ? new Operation.TooCostly()
        : Known.of((Expr.Constant) heap.fromHost(type, result));
  }

  private @Nullable Known emit(
      Operation operation, List<Piece> columns, List<Row> rows, boolean complete) {
    Known no = Known.truth(Expr.of(false));
    Known yes = Known.truth(Expr.of(true));
    if (!complete) {
      inliner.control.cutUnless(
          lookUp(columns, rows, 0, row -> yes, no).expr(),
          operation.name()
              + " was tried on only some values; narrow the inputs with @Range, or count with int or long");
    }
    Map<Class<?>, List<Row>> outcomes =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.outcome().getClass(), LinkedHashMap::new, Collectors.toList()));
    List<Row> normal = outcomes.remove(Known.class);
    outcomes.forEach(
        (thrown, failing) -> {
          ClassInfo exception = inliner.routines.table().library(thrown);
          Point failed =
              drafter.point == null
                  ? null
                  : inliner.control.fork(
                      lookUp(columns, failing, 0, row -> yes, no).expr(), Origin.Kind.THROW);
          Known message =
              lookUp(columns, failing, 0, row -> message((Throwable) row.outcome()), null);
          inliner.control.fail(
              failed,
              exception,
              List.of(new Piece(message, inliner.routines.table().library(String.class), false)));
        });
    if (normal == null || drafter.point == null) {
      drafter.resume(null);
      return null;
    }
    return lookUp(columns, normal, 0, row -> (Known) row.outcome(), null);
  }

  private Known message(Throwable thrown) {
    String message = thrown.getMessage();
    if (thrown instanceof NullPointerException) {
      return inliner.control.jvmText(
          inliner.routines.table().library(NullPointerException.class), String.valueOf(message));
    }
    return message == null
        ? Known.of(heap.object(Heap.NULL))
        : inliner.strings.computed(
            message.substring(0, Math.min(message.length(), JavaLimits.TEXT_LENGTH)));
  }

  /**
   * An expression that picks a row by the columns from one on.
   *
   * @param absent the result where there is no row; null if that does not matter
   */
  private static Known lookUp(
      List<Piece> columns,
      List<Row> rows,
      int from,
      Function<Row, Known> result,
      @Nullable Known absent) {
    if (rows.isEmpty() || from == columns.size()) {
      return rows.isEmpty() ? Objects.requireNonNull(absent) : result.apply(rows.get(0));
    }
    Known column = columns.get(from).value();
    Map<Long, List<Row>> groups =
        rows.stream()
            .collect(
                Collectors.groupingBy(
                    row -> row.values().get(from), LinkedHashMap::new, Collectors.toList()));
    Known usual = column.count().equals(BigInteger.valueOf(groups.size())) ? null : absent;
    Known chosen = usual;
    for (Map.Entry<Long, List<Row>> group : groups.entrySet()) {
      Known found = lookUp(columns, group.getValue(), from + 1, result, absent);
      if (usual == null || chosen == null) {
        usual = found;
        chosen = found;
      } else if (!found.equals(usual)) {
        chosen =
            Known.folded(
                Expr.conditional(column.is(group.getKey()), found.expr(), chosen.expr()),
                chosen.values().join(found.values()));
      }
    }
    return Objects.requireNonNull(chosen);
  }

  /**
   * Any function gives equal results for equal operands. So once the observer has seen the
   * operands, the result is as good as a public input; and a secret input can stand for any result.
   */
  private @Nullable Known unknownResult(
      Operation operation, List<Piece> operands, List<Piece> columns, JavaType type) {
    ClassTable table = inliner.routines.table();
    boolean secret =
        facts.reading == Reading.ALL_RUNS_SECRET
            || columns.stream()
                .anyMatch(
                    column ->
                        drafter.isTainted(column.value().expr())
                            || inliner
                                .objects(column.value())
                                .anyMatch(object -> object.kind() == HeapObject.Kind.UNKNOWN));
    Variable.Level level = secret ? Variable.Level.SECRET : Variable.Level.PUBLIC;
    if (!secret) {
      List<Piece> shown =
          new ArrayList<>(
              List.of(new Piece(Known.of(inliner.site(operation.name())), Basic.INT, true)));
      columns.forEach(
          column ->
              shown.add(
                  new Piece(
                      column.value(),
                      column.type().isUnboxedNumber() ? column.type() : table.library(Object.class),
                      false)));
      inliner.printer.print(Routines.PROOF, shown, true);
    }
    List<ClassInfo> thrown = new ArrayList<>(operation.thrown());
    if (operands.stream()
        .flatMap(operand -> inliner.objects(operand.value()))
        .anyMatch(object -> object.kind() == HeapObject.Kind.NULL)) {
      thrown.add(table.library(NullPointerException.class));
    }
    for (ClassInfo exception : thrown) {
      Piece message =
          new Piece(
              inliner.inputs.any(exception.name(), table.library(String.class), level),
              table.library(String.class),
              false);
      inliner.control.fail(
          inliner.control.fork(
              inliner.inputs.any("throws", Basic.BOOLEAN, level).expr(), Origin.Kind.THROW),
          exception,
          List.of(message));
    }
    return inliner.inputs.any(operation.name(), type, level);
  }
}
