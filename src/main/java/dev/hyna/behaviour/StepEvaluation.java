package dev.hyna.behaviour;

import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step, taken for all values of the unknowns at once. */
final class StepEvaluation<V> implements Expr.Visitor<V>, Effect.Visitor<Boolean> {
  /**
   * An output or an action. Its type and value are null if it carries nothing. A hidden one goes to
   * a channel that the observer may not see.
   */
  record Shown<V>(
      Traces.Event event, String name, @Nullable Type type, @Nullable V value, boolean isHidden) {}

  /** The values of the cells and the locations of the threads: before the step, then after it. */
  final List<V> cells;

  final List<Integer> locations;
  final List<Shown<V>> shown = new ArrayList<>();
  final Map<RunError, V> errors = new LinkedHashMap<>();

  private final Algebra<V> algebra;
  private final Program program;
  private final @Nullable V input;

  /** Where the expression or effect at hand is reached, within the step. */
  private V path;

  private boolean inBranch;

  StepEvaluation(
      Algebra<V> algebra,
      Program program,
      List<V> cells,
      List<Integer> locations,
      @Nullable V input) {
    this.algebra = algebra;
    this.program = program;
    this.cells = new ArrayList<>(cells);
    this.locations = new ArrayList<>(locations);
    this.input = input;
    this.path = algebra.number(1);
  }

  /** Takes the step under a condition, and tells where it was enabled and caused no run error. */
  V take(Step step, V condition) {
    V enabled = step.guard().accept(this);
    V taken = algebra.and(condition, enabled);
    if (algebra.isPossible(taken)) {
      Map<RunError, V> inGuard = new LinkedHashMap<>(errors);
      locations.set(step.thread(), step.to());
      step.effects().forEach(effect -> effect.accept(this));
      errors.replaceAll((error, where) -> algebra.and(enabled, where));
      inGuard.forEach((error, where) -> errors.merge(error, where, algebra::or));
    }
    errors.replaceAll((error, where) -> algebra.and(condition, where));
    for (V where : errors.values()) {
      taken = algebra.without(taken, where);
    }
    return taken;
  }

  /** Where a condition is true and causes no run error. */
  V holds(Expr condition) {
    V holds = condition.accept(this);
    for (V where : errors.values()) {
      holds = algebra.without(holds, where);
    }
    return holds;
  }

  private void require(V condition, RunError error) {
    errors.merge(error, algebra.without(path, condition), algebra::or);
  }

  private V within(V value, long max) {
    return algebra.and(
        algebra.binary(Operator.GREATER_OR_EQUAL, value, algebra.number(0)),
        algebra.binary(Operator.LESS_OR_EQUAL, value, algebra.number(max)));
  }

  private V index(Place place) {
    V index = place.index() == null ? algebra.number(0) : place.index().accept(this);
    if (!place.isAlwaysInBounds()) {
      require(within(index, place.variable().length() - 1L), RunError.INDEX_OUT_OF_BOUNDS);
    }
    return index;
  }

  private V selects(V index, Cell cell) {
    return algebra.binary(Operator.EQUAL, index, algebra.number(cell.element()));
  }

  private void store(Place place, V index, V value) {
    for (Cell cell : place.possibleCells()) {
      V stored = algebra.and(path, selects(index, cell));
      cells.set(cell.index(), algebra.choose(stored, value, cells.get(cell.index())));
    }
  }

  @Override
  public V constant(Expr.Constant constant) {
    return algebra.number(constant.value().number());
  }

  @Override
  public V load(Expr.Load load) {
    V index = index(load.place());
    V value = algebra.number(load.type().min());
    for (Cell cell : load.place().possibleCells()) {
      value = algebra.choose(selects(index, cell), cells.get(cell.index()), value);
    }
    return value;
  }

  @Override
  public V not(Expr.Not not) {
    return algebra.not(not.operand().accept(this));
  }

  @Override
  public V binary(Expr.Binary binary) {
    V left = binary.left().accept(this);
    V right = binary.right().accept(this);
    RunError error = binary.operator().possibleError(binary.right().type());
    if (error != null) {
      require(
          error.equals(RunError.DIVISION_BY_ZERO)
              ? algebra.binary(Operator.NOT_EQUAL, right, algebra.number(0))
              : within(right, Operator.MAX_SHIFT),
          error);
    }
    return algebra.binary(binary.operator(), left, right);
  }

  @Override
  public V conditional(Expr.Conditional conditional) {
    V outer = path;
    V condition = conditional.condition().accept(this);
    path = algebra.and(outer, condition);
    V then = conditional.then().accept(this);
    path = algebra.without(outer, condition);
    V otherwise = conditional.otherwise().accept(this);
    path = outer;
    return algebra.choose(condition, then, otherwise);
  }

  @Override
  public V wrap(Expr.Wrap wrap) {
    return algebra.wrap(wrap.type(), wrap.operand().accept(this));
  }

  @Override
  public V running(Expr.Running running) {
    return algebra.number(locations.get(running.thread()) == ThreadGraph.IDLE ? 0 : 1);
  }

  @Override
  public Boolean assign(Effect.Assign assign) {
    V index = index(assign.target());
    V value = assign.value().accept(this);
    Type type = assign.target().variable().type();
    store(
        assign.target(),
        index,
        type.covers(assign.value().type()) ? value : algebra.wrap(type, value));
    return true;
  }

  @Override
  public Boolean branch(Effect.If branch) {
    V outer = path;
    boolean wasInBranch = inBranch;
    V condition = branch.condition().accept(this);
    inBranch = true;
    path = algebra.and(outer, condition);
    branch.then().forEach(effect -> effect.accept(this));
    path = algebra.without(outer, condition);
    branch.otherwise().forEach(effect -> effect.accept(this));
    path = outer;
    inBranch = wasInBranch;
    return true;
  }

  @Override
  public Boolean read(Effect.Read read) {
    Place target = read.target();
    V index = index(target);
    store(target, index, Objects.requireNonNull(input));
    if (read.acts()) {
      String name = target.variable().name();
      if (target.variable().isArray()) {
        shown.add(new Shown<>(Traces.Event.ACTION, name + "[]", Type.Range.of(0, 0), index, false));
      }
      shown.add(new Shown<>(Traces.Event.ACTION, name, target.variable().type(), input, false));
    }
    return true;
  }

  @Override
  public Boolean output(Effect.Output output) {
    return show(
        Traces.Event.OUTPUT, output.channel().name(), output.value(), !output.channel().isPublic());
  }

  @Override
  public Boolean emit(Effect.Emit emit) {
    return show(Traces.Event.ACTION, emit.name(), emit.value(), false);
  }

  private boolean show(Traces.Event event, String name, @Nullable Expr value, boolean isHidden) {
    return shown.add(
        value == null
            ? new Shown<>(event, name, null, null, isHidden)
            : new Shown<>(event, name, value.type(), value.accept(this), isHidden));
  }

  @Override
  public Boolean check(Effect.Check check) {
    require(check.condition().accept(this), check.error());
    return true;
  }

  @Override
  public Boolean start(Effect.Start start) {
    requireUnconditional();
    locations.set(start.thread(), program.threads().get(start.thread()).entry());
    return true;
  }

  @Override
  public Boolean exit(Effect.Exit exit) {
    requireUnconditional();
    Collections.fill(locations, ThreadGraph.IDLE);
    return true;
  }

  /** Locations are concrete, so no unknown may decide them. */
  private void requireUnconditional() {
    if (inBranch) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "a thread starts or ends inside an atomic branch");
    }
  }
}
