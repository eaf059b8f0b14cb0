package dev.hyna.frontend.hyn.lower;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.typed.Expression;
import dev.hyna.frontend.hyn.typed.ExpressionChecker;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.Statement;
import dev.hyna.frontend.hyn.typed.Symbol;
import dev.hyna.frontend.hyn.typed.TypedProgram;
import dev.hyna.program.Action;
import dev.hyna.program.Bounds;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.math.BigInteger;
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
      if (typed.levelOf().containsKey(name)) {
        boolean isFree = global.initial() == null && label != Item.Label.PUBLIC;
        reads.addAll(
            declare(
                global,
                isHidden.test(name) ? Variable.Level.SECRET : Variable.Level.PUBLIC,
                isFree));
      } else {
        Variable.Level level =
            label == Item.Label.SECRET
                ? Variable.Level.SECRET
                : label == Item.Label.VAR ? Variable.Level.NEITHER : Variable.Level.PUBLIC;
        reads.addAll(
            declare(
                global,
                level,
                global.initial() == null
                    && (label == Item.Label.SECRET || label == Item.Label.INPUT)));
      }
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
        conditions.put(where.span(), Scalars.all(rest));
      }
    }
    require(conditions);
    reads.forEach(this::read);
  }

  /** Returns the places to read. A free variable starts with any value, or as an input. */
  private List<Place> declare(TypedProgram.Global global, Variable.Level level, boolean isFree) {
    Symbol.Storage storage = global.storage();
    if (storage.kind() == Symbol.Kind.MUTEX) {
      draft.mutex(storage);
      return List.of();
    }
    Term.Name name = storage.name();
    Expression.Constant initial = global.initial();
    Lowered.Stored variable =
        draft.variable(
            name,
            storage.shape(),
            level,
            Variable.Role.GLOBAL,
            initial == null
                ? List.of()
                : ExpressionChecker.wrapped(initial.values(), storage.shape()));
    expressions.bind(storage, variable);
    if (storage.kind() == Symbol.Kind.QUEUE) {
      Shape count = new Shape.Scalar(Type.Range.of(0, ((Shape.Array) storage.shape()).length()));
      expressions.bindLength(
          storage,
          draft
              .variable(
                  new Term.Name("len(" + name.text() + ")", name.span()),
                  count,
                  level,
                  Variable.Role.GLOBAL,
                  List.of())
              .leaves()
              .get(0));
    }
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
    // The comparison has one outcome below the constant, one at it and one above it.
    BigInteger at = constant.value().number();
    Type kept = null;
    for (Type part :
        List.of(
            new Type.Range(range.min(), range.max().min(at.subtract(BigInteger.ONE))),
            new Type.Range(/* min= */ at.max(range.min()), /* max= */ at.min(range.max())),
            new Type.Range(range.min().max(at.add(BigInteger.ONE)), range.max()))) {
      if (part.size().signum() > 0
          && test.operator().apply(isOnLeft ? part.min() : at, isOnLeft ? at : part.min()).signum()
              != 0) {
        if (kept != null && !kept.max().add(BigInteger.ONE).equals(part.min())) {
          return false;
        }
        kept = kept == null ? part : Bounds.union(kept, part);
      }
    }
    if (kept != null) {
      inputs.put(load.place().variable(), kept);
    }
    return kept != null;
  }

  private void require(Map<Span, Expr> conditions) {
    Rewriter toStandIns =
        new Rewriter() {
          @Override
          public Place rewrite(Place place) {
            Variable variable = place.variable();
            return new Place(
                inputs.containsKey(variable)
                    ? standIns.computeIfAbsent(variable, input -> chosen(input))
                    : variable,
                super.rewrite(place).index());
          }
        };
    WitnessSearch search = new WitnessSearch(arbitrary::contains, errors, budget);
    conditions.replaceAll((span, condition) -> toStandIns.rewrite(condition));
    conditions.forEach((span, condition) -> search.require(condition, span));
    draft
        .builder()
        .require(
            Scalars.all(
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
    ProgramBuilder builder = draft.builder();
    Type type = Objects.requireNonNull(inputs.get(input));
    return builder.add(
        new Variable(
            builder.cellCount(),
            input.name(),
            type,
            input.axes(),
            input.length(),
            level,
            Variable.Role.TEMPORARY,
            List.of(type.defaultValue()),
            input.span()));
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
