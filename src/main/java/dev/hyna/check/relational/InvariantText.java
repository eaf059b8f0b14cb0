package dev.hyna.check.relational;

import dev.hyna.check.relational.InvariantCandidates.Agreement;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.TermStep;
import dev.hyna.program.Cell;
import dev.hyna.program.Expr;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Says an invariant in the program's own words. */
final class InvariantText {
  private static final int MOST_ITEMS = 8;

  private InvariantText() {}

  /** Empty where nothing was generalized, or nothing is left that the user has a name for. */
  static Optional<String> of(SymbolicMachine machine, Generalization general) {
    Houdini claims = general.claims();
    List<SymbolicState> states = general.states();
    Step step = states.get(0).run.lastStep();
    if (claims == null || step == null) {
      return Optional.empty();
    }
    List<String> always = new ArrayList<>();
    List<String> byShape = new ArrayList<>();
    Set<Variable> told = new HashSet<>();
    for (Variable variable : machine.program.variables()) {
      List<IntTerm> values =
          states.stream().map(s -> s.values[machine.slot(variable)]).distinct().toList();
      if (values.stream().allMatch(IntTerm::isShared)) {
        told.add(variable);
      }
      if (!isNamed(variable) || values.stream().allMatch(IntTerm::isKnown)) {
        continue;
      }
      if (told.contains(variable)) {
        (values.size() == 1 ? always : byShape).add("`" + variable.name() + "`");
      } else if (variable.isArray()
          && variable.length() <= Generalization.MOST_ELEMENTS
          && values.size() == 1) {
        for (Cell cell : variable.cells()) {
          if (machine.valueOf(cell, states.get(0).values).isShared()) {
            always.add("`" + cell + "`");
          }
        }
      }
    }
    Predicate<Expr> isNews =
        expr ->
            loaded(expr).stream().allMatch(InvariantText::isNamed)
                && !told.containsAll(loaded(expr));
    Set<Variable> conditioned = new HashSet<>();
    for (Agreement agreement : claims.agreements) {
      boolean applies =
          states.stream()
              .anyMatch(s -> !s.path.simplify(machine.valueOf(agreement.condition(), s)).isFalse());
      if (applies
          && isNews.test(agreement.value())
          && (agreement.variable() == null || conditioned.add(agreement.variable()))) {
        always.add(
            code(agreement.value())
                + (agreement.condition().is(true) ? "" : " where " + code(agreement.condition())));
      }
    }
    List<String> facts =
        claims.facts.get(0).stream()
            .filter(fact -> claims.facts.stream().allMatch(own -> own.contains(fact)))
            .filter(fact -> loaded(fact).stream().allMatch(InvariantText::isNamed))
            .filter(
                fact ->
                    states.stream()
                        .anyMatch(
                            s ->
                                !machine
                                    .valueOf(fact, s.with(s.values, machine.initial.path))
                                    .isTrue()))
            .map(InvariantText::code)
            .toList();
    List<String> clauses = new ArrayList<>();
    if (!always.isEmpty()) {
      clauses.add("any two runs agree on " + list(always));
    }
    if (!byShape.isEmpty()) {
      clauses.add("runs whose threads stand alike agree on " + list(byShape));
    }
    if (!facts.isEmpty()) {
      clauses.add("each run has " + list(facts));
    }
    return clauses.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "after line "
                + step.origin().span().line()
                + ", "
                + String.join("; ", clauses)
                + (clauses.toString().contains("#") ? " (`#` is any index)." : "."));
  }

  private static boolean isNamed(Variable variable) {
    return variable.role() == Variable.Role.GLOBAL || variable.role() == Variable.Role.LOCAL;
  }

  private static List<Variable> loaded(Expr expr) {
    List<Variable> variables = new ArrayList<>();
    expr.forEachLoad(place -> variables.add(place.variable()));
    variables.removeIf(variable -> variable.firstCell() == TermStep.INDEX_CELL);
    return variables;
  }

  static String list(List<String> items) {
    List<String> distinct = items.stream().distinct().toList();
    return distinct.stream().limit(MOST_ITEMS).collect(Collectors.joining(", "))
        + (distinct.size() > MOST_ITEMS ? " and " + (distinct.size() - MOST_ITEMS) + " more" : "");
  }

  private static String code(Expr expr) {
    return "`" + ExprText.of(expr) + "`";
  }
}
