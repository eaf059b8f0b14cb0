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
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Inlines an {@link Operation} as a table with a row for each combination of its operands' values.
 *
 * <p>Where there are too many, only some get a row, and the other runs are cut off. After {@code
 * tax = pay * 0.2}, most combinations of {@code pay} and {@code tax} occur in no run; so each value
 * remembers the {@link Samples#trials} that it came from, and rows are made trial by trial.
 */
final class Tables {
  private static final int MOST_ROWS = JavaLimits.ALIASES;

  /** In a loop that should stay one, values must stop growing soon. */
  private static final int MOST_ROWS_IN_LOOP = 32;

  private static final long ALL_TRIALS = -1;

  private record Candidate(long value, long trials) {}

  /** The outcome is a constant or an exception. */
  private record Row(List<Long> values, Object outcome) {}

  private final Inliner inliner;
  private final Drafter drafter;
  private final Facts facts;
  private final Heap heap;

  Tables(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
    this.facts = drafter.facts;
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
    boolean small =
        size.compareTo(
                BigInteger.valueOf(
                    rolled && !facts.reading.unrolls() ? MOST_ROWS_IN_LOOP : MOST_ROWS))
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
    Map<List<Long>, Long> combinations = new LinkedHashMap<>();
    List<List<Candidate>> candidates =
        columns.stream().map(column -> candidates(column, small)).toList();
    for (int trial = 0; trial < (small ? 1 : Long.SIZE); trial++) {
      int limit = small ? MOST_ROWS : Math.min(MOST_ROWS, combinations.size() + MOST_ROWS / 8);
      combine(
          candidates,
          small ? 0 : 1L << trial,
          new ArrayList<>(),
          ALL_TRIALS,
          combinations,
          new int[] {limit - combinations.size()});
    }
    List<Row> rows = new ArrayList<>();
    combinations.forEach(
        (values, trials) -> {
          Object outcome = run(operation, readers, values, type);
          if (outcome instanceof Known result && result.values() instanceof Possible.References) {
            int id = result.values().ids().sum();
            facts.computedTexts.add(id);
            facts.trials.merge(id, trials, (one, other) -> one | other);
          }
          if (!(outcome instanceof Operation.TooCostly)) {
            rows.add(new Row(values, outcome));
          }
        });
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
    leaves.forEach(
        leaf -> columns.addAll(List.of(new Piece(leaf.present(), Basic.BOOLEAN, false), leaf)));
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

  private List<Candidate> candidates(Piece column, boolean all) {
    Known value = column.value();
    if (value.values() instanceof Possible.References) {
      return inliner
          .objects(value)
          .filter(object -> object.kind() != HeapObject.Kind.JVM_TEXT)
          .map(
              object ->
                  new Candidate(
                      object.id(),
                      value.values().only() != null
                          ? ALL_TRIALS
                          : facts.trials.getOrDefault(object.id(), ALL_TRIALS)))
          .toList();
    } else if (all) {
      // These trials pick no rows here, but tell later tables which results belong together.
      List<Long> numbers = value.each();
      int stride = (numbers.size() + 15) / 16;
      return IntStream.range(0, numbers.size())
          .mapToObj(
              i ->
                  new Candidate(
                      numbers.get(i),
                      i % stride == 0
                          ? Samples.trials(i / stride, (numbers.size() + stride - 1) / stride, true)
                          : 0))
          .toList();
    } else if (value.count().compareTo(BigInteger.valueOf(MOST_ROWS_IN_LOOP)) <= 0) {
      return value.each().stream().map(number -> new Candidate(number, ALL_TRIALS)).toList();
    }
    List<Long> samples = inliner.samples().integers(value.values().range());
    boolean secret = drafter.isTainted(value.expr());
    return IntStream.range(0, samples.size())
        .mapToObj(i -> new Candidate(samples.get(i), Samples.trials(i, samples.size(), secret)))
        .toList();
  }

  /** Adds the combinations that begin so and are in the wanted trial, until no room is left. */
  private void combine(
      List<List<Candidate>> candidates,
      long wanted,
      List<Long> chosen,
      long trials,
      Map<List<Long>, Long> found,
      int[] room) {
    facts.spend(1);
    if (chosen.size() == candidates.size()) {
      found.putIfAbsent(List.copyOf(chosen), trials);
      room[0]--;
      return;
    }
    List<Candidate> column = candidates.get(chosen.size());
    List<Candidate> fitting =
        column.stream().filter(candidate -> (candidate.trials() & wanted) == wanted).toList();
    for (Candidate candidate : fitting.isEmpty() ? column.stream().limit(1).toList() : fitting) {
      if (room[0] > 0) {
        chosen.add(candidate.value());
        combine(candidates, wanted, chosen, trials & candidate.trials(), found, room);
        chosen.remove(chosen.size() - 1);
      }
    }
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
            : result instanceof BigInteger number ? number.bitLength() : 0;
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
          inliner.control.fail(
              failed,
              exception,
              thrown == NullPointerException.class
                  ? List.of()
                  : List.of(
                      new Piece(
                          lookUp(
                              columns, failing, 0, row -> message((Throwable) row.outcome()), null),
                          inliner.routines.table().library(String.class),
                          false)));
        });
    if (normal == null || drafter.point == null) {
      drafter.resume(null);
      return null;
    }
    return lookUp(columns, normal, 0, row -> (Known) row.outcome(), null);
  }

  private Known message(Throwable thrown) {
    String message = thrown.getMessage();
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
