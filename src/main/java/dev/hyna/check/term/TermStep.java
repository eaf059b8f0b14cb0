package dev.hyna.check.term;

import dev.hyna.program.Action;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One step taken on terms. It mirrors {@code kripke.CompiledStep}, which defines the meaning. */
public final class TermStep implements Expr.Visitor<IntTerm>, Effect.Visitor<Void> {
  /** The variable that stands for an array's index in a candidate for an invariant. */
  public static final int INDEX_CELL = -1;

  /** The step stops the run with this error under the condition, unless an earlier one does. */
  public record Failure(IntTerm condition, RunError error) {}

  /** A value with the type that says of what kind it is. */
  public record Typed(IntTerm term, Type type) {}

  /** An action whose element and value are terms. */
  public record Announcement(
      String name, IntTerm element, @Nullable Typed value, boolean released) {}

  /** A letter for a channel. */
  public record Written(Channel channel, Typed value) {}

  public final List<Failure> failures = new ArrayList<>();
  public final int[] locations;
  public IntTerm[] values;
  public IntTerm guard;
  public @Nullable IntTerm input;
  public @Nullable Announcement action;
  public @Nullable Written output;

  private final TermProgram code;
  private final Terms terms;
  private final @Nullable Step step;
  private final Function<Variable, IntTerm> inputs;

  private int line;

  /** What is known here, for simplifying only. */
  private PathCondition context;

  /** The condition under which evaluation comes here, inside the step. */
  private IntTerm reached;

  /** While {@code a[i] := … a[i] …} is evaluated for all elements at once, that place. */
  private @Nullable Place updated;

  private TermStep(
      TermProgram code,
      @Nullable Step step,
      int[] locations,
      IntTerm[] values,
      PathCondition path,
      Function<Variable, IntTerm> inputs) {
    this.code = code;
    this.terms = code.terms;
    this.step = step;
    this.inputs = inputs;
    this.locations = locations.clone();
    this.values = values;
    this.context = path;
    this.guard = terms.truth(true);
    this.reached = guard;
  }

  public static TermStep take(
      TermProgram code,
      Step step,
      int[] locations,
      IntTerm[] values,
      PathCondition path,
      Function<Variable, IntTerm> inputs) {
    TermStep taken = new TermStep(code, step, locations, values, path, inputs);
    taken.line = step.origin().span().line();
    IntTerm guard = taken.test(step.guard());
    taken.guard = guard;
    if (!guard.isFalse()) {
      code.terms.budget().spend(30 + values.length / 8);
      taken.values = values.clone();
      taken.reached = guard;
      taken.context = step.effects().isEmpty() ? taken.context : taken.context.and(guard);
      taken.locations[step.thread()] = step.to();
      step.effects().forEach(effect -> effect.accept(taken));
    }
    return taken;
  }

  /** A function of the world alone: there are no run errors, and an index wraps into its array. */
  public static IntTerm valueOf(
      TermProgram code, Expr expr, int[] locations, IntTerm[] values, PathCondition path) {
    return expr.accept(
        new TermStep(code, null, locations, values, path, variable -> code.terms.truth(false)));
  }

  /** Under which the step is a run error. */
  public IntTerm fails() {
    return terms.or(failures.stream().map(Failure::condition).toList());
  }

  private IntTerm test(Expr condition) {
    return truth(condition.accept(this));
  }

  private IntTerm truth(IntTerm value) {
    IntTerm truth = terms.wrap(Interval.BIT, value);
    return context.simplify(truth);
  }

  private void require(IntTerm condition, RunError error) {
    IntTerm fails = terms.and(reached, terms.not(context.simplify(condition)));
    if (!fails.isFalse() && updated == null) {
      failures.add(new Failure(fails, error));
    }
  }

  private IntTerm index(Place place) {
    IntTerm index = Objects.requireNonNull(place.index()).accept(this);
    Interval range = Interval.of(0, place.variable().length() - 1L);
    require(terms.within(range, index), RunError.INDEX_OUT_OF_BOUNDS);
    return step == null ? context.wrap(range, index) : index;
  }

  @Override
  public IntTerm constant(Expr.Constant constant) {
    return terms.constant(constant.value().number());
  }

  @Override
  public IntTerm load(Expr.Load load) {
    Place place = load.place();
    if (place.variable().firstCell() == INDEX_CELL) {
      return terms.index();
    }
    IntTerm value = values[code.slot(place.variable())];
    if (place.equals(updated)) {
      return value;
    }
    IntTerm at = place.index() == null ? null : index(place);
    value = context.resolve(at == null ? value : code.arrays.select(value, at));
    // A wrap that the path made needless is gone, so the term's own bounds may not show its type.
    Interval type = Interval.of(load.type());
    if (!type.covers(value.bounds())
        && (at == null || Interval.of(0, place.variable().length() - 1L).covers(at.bounds()))
        && updated == null) {
      context = context.and(terms.within(type, value));
    }
    return value;
  }

  @Override
  public IntTerm not(Expr.Not not) {
    return terms.not(test(not.operand()));
  }

  @Override
  public IntTerm binary(Expr.Binary binary) {
    IntTerm left = binary.left().accept(this);
    IntTerm right = binary.right().accept(this);
    Operator operator = binary.operator();
    RunError error = operator.possibleError(binary.right().type());
    if (error != null) {
      require(
          error.equals(RunError.DIVISION_BY_ZERO)
              ? terms.not(terms.equal(right, terms.constant(0)))
              : terms.within(Interval.of(0, Operator.MAX_SHIFT), right),
          error);
    }
    IntTerm result = terms.binary(operator, left, right);
    if (!result.isConstant() && step != null) {
      // Sums and wraps absorb their operands, so only a product's parts are sure to turn up again.
      TermProgram.Source source = new TermProgram.Source(operator, line);
      code.sources.putIfAbsent(result, source);
      if (operator == Operator.MULTIPLY && (left.isConstant() || right.isConstant())) {
        code.sources.put(left.isConstant() ? right : left, source);
      }
    }
    return result;
  }

  @Override
  public IntTerm conditional(Expr.Conditional conditional) {
    IntTerm condition = test(conditional.condition());
    if (condition.isConstant()) {
      return (condition.isTrue() ? conditional.then() : conditional.otherwise()).accept(this);
    }
    IntTerm outer = reached;
    reached = terms.and(outer, condition);
    IntTerm then = conditional.then().accept(this);
    reached = terms.and(outer, terms.not(condition));
    IntTerm otherwise = conditional.otherwise().accept(this);
    reached = outer;
    return terms.choice(condition, then, otherwise);
  }

  @Override
  public IntTerm wrap(Expr.Wrap wrap) {
    IntTerm operand = wrap.operand().accept(this);
    return context.wrap(Interval.of(wrap.type()), operand);
  }

  @Override
  public IntTerm running(Expr.Running running) {
    return terms.truth(locations[running.thread()] != ThreadGraph.IDLE);
  }

  @Override
  public Void assign(Effect.Assign assign) {
    Place target = assign.target();
    line = assign.span() == null ? line : assign.span().line();
    IntTerm at = target.index() == null ? null : index(target);
    IntTerm value = assign.value().accept(this);
    if (at != null && !at.isConstant() && code.updatesCommute && updatesInPlace(assign)) {
      // As a function of the old element, so that a[i]++ and a[j]++ commute.
      updated = target;
      value = assign.value().accept(this);
      updated = null;
    }
    store(target.variable(), at, context.wrap(Interval.of(target.variable().type()), value));
    return null;
  }

  /** Whether the value loads the target, and never to compute an index. */
  private static boolean updatesInPlace(Effect.Assign assign) {
    List<Place> loads = new ArrayList<>();
    assign.value().forEachLoad(loads::add);
    return loads.contains(assign.target())
        && loads.stream().allMatch(place -> place.equals(assign.target()) || isDirect(place));
  }

  private static boolean isDirect(Place place) {
    boolean[] direct = {true};
    if (place.index() != null) {
      place.index().forEachLoad(inner -> direct[0] &= inner.index() == null);
    }
    return direct[0];
  }

  private void store(Variable variable, @Nullable IntTerm at, IntTerm value) {
    int slot = code.slot(variable);
    values[slot] = at == null ? value : code.arrays.store(values[slot], at, value);
  }

  @Override
  public Void branch(Effect.If branch) {
    IntTerm condition = test(branch.condition());
    if (condition.isConstant()) {
      (condition.isTrue() ? branch.then() : branch.otherwise()).forEach(e -> e.accept(this));
      return null;
    }
    IntTerm[] then = under(condition, branch.then());
    IntTerm[] otherwise = under(terms.not(condition), branch.otherwise());
    Arrays.setAll(values, slot -> code.arrays.choice(condition, then[slot], otherwise[slot]));
    return null;
  }

  private IntTerm[] under(IntTerm condition, List<Effect> effects) {
    if (effects.isEmpty()) {
      return values;
    }
    IntTerm[] before = values;
    int[] locationsBefore = locations.clone();
    PathCondition outerContext = context;
    IntTerm outer = reached;
    values = before.clone();
    context = context.and(condition);
    reached = terms.and(outer, condition);
    effects.forEach(effect -> effect.accept(this));
    if (!Arrays.equals(locations, locationsBefore)) {
      throw new GaveUp(
          GaveUp.Why.UNSUPPORTED,
          "the term engine cannot follow a step that starts or ends threads under a condition");
    }
    IntTerm[] after = values;
    values = before;
    context = outerContext;
    reached = outer;
    return after;
  }

  @Override
  public Void read(Effect.Read read) {
    Variable variable = read.target().variable();
    IntTerm at = read.target().index() == null ? null : index(read.target());
    IntTerm value = inputs.apply(variable);
    input = value;
    store(variable, at, value);
    if (read.acts()) {
      IntTerm element = at == null ? terms.constant(Action.NO_ELEMENT) : at;
      action = new Announcement(variable.name(), element, new Typed(value, variable.type()), false);
    }
    return null;
  }

  @Override
  public Void output(Effect.Output written) {
    output = new Written(written.channel(), typed(written.value()));
    return null;
  }

  @Override
  public Void emit(Effect.Emit emit) {
    Typed value = emit.value() == null ? null : typed(emit.value());
    action = new Announcement(emit.name(), terms.constant(emit.element()), value, emit.released());
    return null;
  }

  private Typed typed(Expr expr) {
    return new Typed(expr.accept(this), expr.type());
  }

  @Override
  public Void check(Effect.Check check) {
    require(test(check.condition()), check.error());
    return null;
  }

  @Override
  public Void start(Effect.Start start) {
    locations[start.thread()] = code.program.threads().get(start.thread()).entry();
    return null;
  }

  @Override
  public Void exit(Effect.Exit exit) {
    Arrays.fill(locations, ThreadGraph.IDLE);
    return null;
  }
}
