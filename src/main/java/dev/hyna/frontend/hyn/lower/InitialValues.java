package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.typed.Expression;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.Statement;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.frontend.hyn.typed.TypedProgram;
import dev.hyna.program.Action;
import dev.hyna.program.Bounds;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Declares the globals as one observer sees them, reads the inputs, and applies each {@code where}.
 *
 * <p>A condition becomes {@link Program#initially}, so it can only speak of what is chosen at the
 * start. An input in a condition therefore arrives through a stand-in. Plain bounds, as in {@code n
 * < 10}, just narrow the stand-in's type, and it is read like any input. For any other condition
 * the stand-in is chosen with the secrets, and the input's step only shows its value.
 */
final class InitialValues {
  private final ProgramDraft draft;
  private final StepWriter writer;
  private final ExpressionLowering expressions;
  private final Errors errors;
  private final Budget budget;
  final List<Variable> defaulted = new ArrayList<>();
  private final Set<Variable> arbitrary = new HashSet<>();

  /** The values that each input can arrive with, as far as plain bounds say. */
  private final Map<Variable, Type> inputs = new HashMap<>();

  private final Map<Variable, Variable> standIns = new HashMap<>();

  InitialValues(
      ProgramDraft draft,
      StepWriter writer,
      ExpressionLowering expressions,
      Errors errors,
      Budget budget) {
    this.draft = draft;
    this.writer = writer;
    this.expressions = expressions;
    this.errors = errors;
    this.budget = budget;
  }

  /**
   * @param isHidden whether a variable has a level that the observer does not see
   */
  void lower(TypedProgram typed, Predicate<String> isHidden) {
    List<Place> reads = new ArrayList<>();
    for (TypedProgram.Global global : typed.globals()) {
      String name = global.storage().name().text();
      Item.Label label = global.label();
      boolean isSecret =
          typed.levelOf().containsKey(name) ? isHidden.test(name) : label == Item.Label.SECRET;
      Variable.Level level =
          isSecret
              ? Variable.Level.SECRET
              : label == Item.Label.VAR ? Variable.Level.NEITHER : Variable.Level.PUBLIC;
      boolean isFree =
          global.initial() == null && (label == Item.Label.SECRET || label == Item.Label.INPUT);
      reads.addAll(declare(global, level, isFree));
    }
    Map<Span, Expr> conditions = new LinkedHashMap<>();
    for (TypedProgram.Global global : typed.globals()) {
      Statement.Test where = global.where();
      if (where != null) {
        List<Expr> rest =
            new ArrayList<>(
                expressions
                    .inOneStep(() -> expressions.scalar(where.condition(), where.span()))
                    .conjuncts());
        rest.removeIf(this::narrows);
        conditions.put(where.span(), Exprs.all(rest));
      }
    }
    require(conditions);
    reads.forEach(this::read);
  }

  /** Returns the places to read. A free variable starts with any value, or as an input. */
  private List<Place> declare(TypedProgram.Global global, Variable.Level level, boolean isFree) {
    Symbol.Storage storage = global.storage();
    if (storage.kind() == Symbol.Kind.MUTEX) {
      expressions.bind(storage, draft.mutex(storage));
      return List.of();
    }

    Expression.Constant initial = global.initial();
    Lowered.Stored variable =
        draft.variable(
            storage.name(),
            storage.shape(),
            level,
            Variable.Role.GLOBAL,
            initial == null ? List.of() : Shape.fill(storage.shape(), initial.values()));
    expressions.bind(storage, variable);

    if (isFree && level == Variable.Level.SECRET) {
      arbitrary.addAll(variable.leaves());
      variable.leaves().forEach(draft.builder()::makeArbitrary);
    } else if (isFree) {
      variable.leaves().forEach(leaf -> inputs.put(leaf, leaf.type()));
      return variable.places();
    } else if (initial == null && level == Variable.Level.PUBLIC) {
      defaulted.addAll(variable.leaves());
    }
    return List.of();
  }

  /**
   * Whether the condition compares a scalar input with a constant, and has been taken into its
   * bounds.
   */
  private boolean narrows(Expr condition) {
    if (!(condition instanceof Expr.Binary test) || !test.operator().compares()) {
      return false;
    }
    boolean isOnLeft = test.right() instanceof Expr.Constant;
    if (!((isOnLeft ? test.left() : test.right()) instanceof Expr.Load load
        && (isOnLeft ? test.right() : test.left()) instanceof Expr.Constant constant
        && load.place().index() == null
        && inputs.get(load.place().variable()) instanceof Type.Range range)) {
      return false;
    }
    Operator operator = isOnLeft ? test.operator() : test.operator().mirrored();
    Type kept = Bounds.satisfying(operator, range, constant.type());
    // A range cannot leave out a value in its middle.
    if (kept == null || (operator == Operator.NOT_EQUAL && kept.covers(constant.type()))) {
      return false;
    }
    inputs.put(load.place().variable(), kept);
    return true;
  }

  private void require(Map<Span, Expr> conditions) {
    Rewriter toStandIns =
        Rewriter.replacing(
            variable ->
                inputs.containsKey(variable)
                    ? standIns.computeIfAbsent(variable, this::chosen)
                    : variable);
    WitnessSearch search = new WitnessSearch(arbitrary::contains, errors, budget);
    conditions.replaceAll((span, condition) -> toStandIns.rewrite(condition));
    conditions.forEach((span, condition) -> search.require(condition, span));
    draft
        .builder()
        .require(
            Exprs.all(
                conditions.values().stream().filter(condition -> !condition.is(true)).toList()),
            search.witness());
  }

  private Variable chosen(Variable input) {
    Variable standIn = standIn(input, Variable.Level.NEITHER);
    draft.builder().makeArbitrary(standIn);
    arbitrary.add(standIn);
    return standIn;
  }

  /** It has the input's name, so that reading it is the input's action. */
  private Variable standIn(Variable input, Variable.Level level) {
    Leaf leaf = new Leaf(input.name(), Objects.requireNonNull(inputs.get(input)), input.axes());
    return draft.add(leaf, level, Variable.Role.TEMPORARY, List.of(), input.span());
  }

  private void read(Place input) {
    Variable variable = input.variable();
    Span span = variable.span();
    Variable chosen = standIns.get(variable);
    if (chosen != null) {
      Expr value = new Expr.Load(new Place(chosen, input.index()));
      int element =
          variable.isArray() ? input.firstSlot() - variable.firstCell() : Action.NO_ELEMENT;
      writer.statement(
          List.of(
              new Effect.Emit(variable.name(), element, value, false),
              new Effect.Assign(input, value, span)),
          span);
    } else if (variable.type().equals(inputs.get(variable))) {
      writer.statement(List.of(new Effect.Read(input)), span);
    } else {
      Variable narrow = standIn(variable, Variable.Level.PUBLIC);
      writer.statement(
          List.of(
              new Effect.Read(Place.of(narrow)), new Effect.Assign(input, Expr.load(narrow), span)),
          span);
    }
  }
}
