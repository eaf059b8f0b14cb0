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
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Declares the globals as one observer sees them, reads the inputs, and applies each {@code where}.
 *
 * <p>A condition on secrets becomes {@link Program#initially}. After inputs that fail theirs, the
 * run stays silent for ever. All runs with those inputs do the same, so no comparison of two runs
 * notices. That does not serve where a condition ties an input to a secret, or where a formula can
 * fail on a single run. Then the inputs are <em>exact</em>: chosen with the secrets at the start,
 * and only shown by their steps.
 */
final class InitialValues {
  private record Restriction(Expr condition, Span span) {}

  /** The inputs of one or more declarations, and the condition that follows them. */
  private record Arrival(List<Place> inputs, Restriction restriction) {}

  private final ProgramDraft draft;
  private final StepWriter writer;
  private final ExpressionLowering expressions;
  private final Errors errors;
  private final Budget budget;
  final List<Variable> defaulted = new ArrayList<>();
  private final Set<Variable> secrets = new HashSet<>();
  private final Set<Variable> inputs = new HashSet<>();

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
  void lower(TypedProgram typed, Predicate<String> isHidden, boolean exact) {
    List<List<Place>> reads = new ArrayList<>();
    for (TypedProgram.Global global : typed.globals()) {
      String name = global.storage().name().text();
      Item.Label label = global.label();
      if (typed.levelOf().containsKey(name)) {
        boolean isFree = global.initial() == null && label != Item.Label.PUBLIC;
        reads.add(
            declare(
                global,
                isHidden.test(name) ? Variable.Level.SECRET : Variable.Level.PUBLIC,
                isFree));
      } else {
        Variable.Level level =
            label == Item.Label.SECRET
                ? Variable.Level.SECRET
                : label == Item.Label.VAR ? Variable.Level.NEITHER : Variable.Level.PUBLIC;
        reads.add(
            declare(
                global,
                level,
                global.initial() == null
                    && (label == Item.Label.SECRET || label == Item.Label.INPUT)));
      }
    }
    List<Arrival> arrivals = new ArrayList<>();
    for (TypedProgram.Global global : typed.globals()) {
      Statement.Test where = global.where();
      arrivals.add(
          new Arrival(
              reads.get(arrivals.size()),
              where == null
                  ? new Restriction(Expr.of(true), global.storage().name().span())
                  : new Restriction(
                      expressions.inOneStep(
                          () -> expressions.scalar(where.condition(), where.span())),
                      where.span())));
    }
    restrict(arrivals, exact);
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
      secrets.addAll(variable.leaves());
      variable.leaves().forEach(draft.builder()::makeArbitrary);
    } else if (isFree) {
      inputs.addAll(variable.leaves());
      return variable.places();
    } else if (initial == null && level == Variable.Level.PUBLIC) {
      defaulted.addAll(variable.leaves());
    }
    return List.of();
  }

  private void restrict(List<Arrival> arrivals, boolean exact) {
    List<Expr> conditions =
        arrivals.stream().map(arrival -> arrival.restriction().condition()).toList();
    Map<Variable, Variable> chosen = new HashMap<>();
    if (exact
        || conditions.stream()
            .anyMatch(condition -> reads(condition, inputs) && reads(condition, secrets))) {
      conditions.forEach(
          condition ->
              condition.forEachLoad(
                  place -> {
                    if (inputs.contains(place.variable())) {
                      chosen.computeIfAbsent(place.variable(), this::chosenAtTheStart);
                    }
                  }));
    }
    Rewriter toChosen =
        new Rewriter() {
          @Override
          public Place rewrite(Place place) {
            return new Place(
                chosen.getOrDefault(place.variable(), place.variable()),
                super.rewrite(place).index());
          }
        };
    WitnessSearch search =
        new WitnessSearch(
            variable -> secrets.contains(variable) || inputs.contains(variable), errors, budget);
    List<Expr> initially = new ArrayList<>();
    for (Arrival arrival : arrivals) {
      for (Place input : arrival.inputs()) {
        read(
            input,
            chosen.containsKey(input.variable()) ? new Expr.Load(toChosen.rewrite(input)) : null);
      }
      Expr condition = toChosen.rewrite(arrival.restriction().condition());
      Span span = arrival.restriction().span();
      if (condition.is(true)) {
        continue;
      }
      search.require(condition, span);
      if (reads(condition, inputs)) {
        hangUnless(condition, span);
      } else {
        initially.add(condition);
      }
    }
    Map<Cell, Value> example = new HashMap<>(search.witness());
    example.keySet().removeIf(cell -> inputs.contains(cell.variable()));
    draft.builder().require(Scalars.all(initially), example);
  }

  private Variable chosenAtTheStart(Variable input) {
    ProgramBuilder builder = draft.builder();
    Variable copy =
        builder.add(
            new Variable(
                builder.cellCount(),
                input.name(),
                input.type(),
                input.axes(),
                input.length(),
                Variable.Level.NEITHER,
                Variable.Role.TEMPORARY,
                input.initials(),
                input.span()));
    builder.makeArbitrary(copy);
    secrets.add(copy);
    return copy;
  }

  private void read(Place input, @Nullable Expr chosen) {
    Variable variable = input.variable();
    int element = variable.isArray() ? input.firstSlot() - variable.firstCell() : Action.NO_ELEMENT;
    writer.statement(
        chosen == null
            ? List.of(new Effect.Read(input))
            : List.of(
                new Effect.Emit(variable.name(), element, chosen, false),
                new Effect.Assign(input, chosen, variable.span())),
        variable.span());
  }

  private void hangUnless(Expr condition, Span span) {
    int admitted = writer.branch(condition, List.of(), Origin.Kind.CONTROL, span);
    writer.step(Expr.not(condition), List.of(), Origin.Kind.CONTROL, span);
    int refused = writer.at;
    writer.step(Expr.of(true), List.of(), Origin.Kind.CONTROL, span);
    writer.leave(refused, admitted);
  }

  private static boolean reads(Expr condition, Set<Variable> variables) {
    Set<Variable> loaded = new HashSet<>();
    condition.forEachLoad(place -> loaded.add(place.variable()));
    return loaded.stream().anyMatch(variables::contains);
  }
}
