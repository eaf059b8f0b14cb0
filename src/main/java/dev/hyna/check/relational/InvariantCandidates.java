package dev.hyna.check.relational;

import dev.hyna.check.term.TermStep;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Guesses at invariants, taken from the program's own tests. A {@link Generalization} drops those
 * that fail, as Houdini does, so a wrong guess costs only time.
 *
 * @param facts conditions that may hold in each run
 * @param agreements what any two runs may agree on
 */
record InvariantCandidates(List<Expr> facts, List<Agreement> agreements) {
  static final InvariantCandidates NONE = new InvariantCandidates(List.of(), List.of());

  private static final int MOST_TESTS = 24;
  private static final int MOST_VARIABLES = 40;

  /**
   * Two runs in which the condition holds have the same value.
   *
   * @param variable the one that the value loads, if that is all it does. For an array, the value
   *     and the condition speak of each element, through a variable that stands for its index.
   */
  record Agreement(Expr value, Expr condition, @Nullable Variable variable) {}

  static InvariantCandidates of(Program program) {
    Set<Expr> tests = new LinkedHashSet<>();
    Set<Expr> shown = new LinkedHashSet<>();
    Set<Expr> indexes = new LinkedHashSet<>();
    Set<Variable> written = new LinkedHashSet<>();
    Set<Expr> facts = new LinkedHashSet<>();
    for (Step step : program.steps()) {
      step.forEachExpr(expr -> expr.walk(part -> collect(part, tests, indexes)));
      Effects.forEachTarget(step.effects(), place -> written.add(place.variable()));
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Emit || effect instanceof Effect.Output) {
          shown.addAll(Effects.operandsOf(effect));
        }
      }
    }
    List<Expr> conditions = new ArrayList<>();
    for (Expr test : tests.stream().limit(MOST_TESTS).toList()) {
      conditions.addAll(List.of(test, Expr.not(test)));
      shown.add(test);
      // A counter that runs while it is below a limit ends at the limit.
      if (test instanceof Expr.Binary order && order.left().type() instanceof Type.Range) {
        facts.add(Expr.binary(Operator.LESS_OR_EQUAL, order.left(), order.right()));
        facts.add(Expr.binary(Operator.GREATER_OR_EQUAL, order.left(), order.right()));
        facts.add(Expr.binary(Operator.GREATER_OR_EQUAL, order.left(), Expr.of(0)));
      }
    }
    facts.addAll(conditions);
    List<Agreement> agreements = new ArrayList<>();
    shown.stream()
        .filter(value -> !(value instanceof Expr.Load load && load.place().index() == null))
        .forEach(value -> agreements.add(new Agreement(value, Expr.of(true), null)));
    written.stream()
        .filter(variable -> variable.role() != Variable.Role.MUTEX)
        .limit(MOST_VARIABLES)
        .forEach(variable -> agreements.addAll(about(variable, conditions, indexes, program)));
    return new InvariantCandidates(List.copyOf(facts), agreements);
  }

  private static void collect(Expr expr, Set<Expr> tests, Set<Expr> indexes) {
    if (expr instanceof Expr.Load load && load.place().index() != null && !load.place().isFixed()) {
      indexes.add(load.place().index());
    }
    boolean[] wanted = {
      (expr instanceof Expr.Binary binary && binary.operator().compares())
          || (expr instanceof Expr.Load && expr.type() instanceof Type.Bool)
    };
    if (wanted[0]) {
      expr.forEachLoad(place -> wanted[0] &= place.variable().role() != Variable.Role.MUTEX);
    }
    if (wanted[0] && expr.threadsTested().isEmpty()) {
      tests.add(expr);
    }
  }

  private static List<Agreement> about(
      Variable variable, List<Expr> tests, Set<Expr> indexes, Program program) {
    Expr each = Expr.load(indexOf(variable));
    Set<Expr> conditions = new LinkedHashSet<>(List.of(Expr.of(true)));
    conditions.addAll(tests);
    if (variable.isArray()) {
      for (Expr index : indexes) {
        Rewriter toEach =
            new Rewriter() {
              @Override
              public Expr rewrite(Expr expr) {
                return expr.equals(index) ? each : super.rewrite(expr);
              }
            };
        tests.forEach(test -> conditions.add(toEach.rewrite(test)));
        conditions.add(Expr.binary(Operator.LESS, each, index));
        conditions.add(Expr.binary(Operator.GREATER_OR_EQUAL, each, index));
      }
      for (Variable tags : program.variables()) {
        if (tags.isArray()
            && tags.length() == variable.length()
            && tags.type() instanceof Type.Bool) {
          Expr tag = new Expr.Load(new Place(tags, each));
          conditions.addAll(List.of(tag, Expr.not(tag)));
        }
      }
    }
    Expr value = new Expr.Load(new Place(variable, variable.isArray() ? each : null));
    return conditions.stream()
        .filter(condition -> !loads(condition, variable))
        .map(condition -> new Agreement(value, condition, variable))
        .toList();
  }

  private static boolean loads(Expr expr, Variable variable) {
    boolean[] found = {false};
    expr.forEachLoad(place -> found[0] |= place.variable().equals(variable));
    return found[0];
  }

  private static Variable indexOf(Variable array) {
    return new Variable(
        TermStep.INDEX_CELL,
        "#",
        Type.Range.of(0, array.length() - 1L),
        false,
        1,
        Variable.Level.NEITHER,
        Variable.Role.TEMPORARY,
        Value.of(0),
        array.span());
  }
}
