package dev.hyna.check.relational;

import dev.hyna.check.relational.InvariantCandidates.Agreement;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.Solver;
import dev.hyna.check.term.Terms;
import dev.hyna.check.term.Valuation;
import dev.hyna.program.Expr;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The {@link InvariantCandidates} that have held on all states that came to one point so far. */
final class Houdini {
  /** For each of the point's states, the facts about it. */
  final List<List<Expr>> facts = new ArrayList<>();

  final List<Agreement> agreements;

  private final SymbolicMachine machine;
  private final Terms terms;

  Houdini(SymbolicMachine machine, InvariantCandidates candidates, int states) {
    this.machine = machine;
    this.terms = machine.terms;
    this.agreements = new ArrayList<>(candidates.agreements());
    for (int i = 0; i < states; i++) {
      facts.add(new ArrayList<>(candidates.facts()));
    }
  }

  /** Drops what is not proved of these states, and tells whether there was any. */
  boolean weaken(List<SymbolicState> states) {
    boolean dropped = false;
    for (int i = 0; i < states.size(); i++) {
      SymbolicState state = states.get(i);
      dropped |=
          keepProved(
              facts.get(i),
              new RunQuery(machine, List.of(state)),
              fact -> terms.not(truth(fact, state)));
    }
    if (!agreements.isEmpty()) {
      SymbolicState any = anyOf(states);
      RunQuery query = new RunQuery(machine, List.of(any, any));
      dropped |= keepProved(agreements, query, agreement -> breach(agreement, any, query));
    }
    return dropped;
  }

  private SymbolicState anyOf(List<SymbolicState> states) {
    return new StateMerger(machine, new WatchedTracks(machine, List.of())).all(states);
  }

  private IntTerm breach(Agreement agreement, SymbolicState any, RunQuery query) {
    SymbolicState state = atAnIndex(agreement, any);
    IntTerm value = machine.valueOf(agreement.value(), state);
    if (value.isShared()) {
      return terms.truth(false);
    }
    IntTerm condition = truth(agreement.condition(), state);
    return terms.and(
        List.of(
            state.path.without(any.path).asTerm(),
            condition,
            query.in(1, condition),
            terms.not(terms.equal(value, query.in(1, value)))));
  }

  private SymbolicState atAnIndex(Agreement agreement, SymbolicState state) {
    Variable variable = agreement.variable();
    return variable == null || !variable.isArray()
        ? state
        : state.where(terms.less(terms.index(), terms.constant(variable.length())));
  }

  private IntTerm truth(Expr condition, SymbolicState state) {
    return terms.wrap(Interval.BIT, machine.valueOf(condition, state));
  }

  /**
   * Drops the claims that are not proved, and tells whether there were any. Guessed values refute
   * most false ones. Z3 is then asked about all the others at once, until none fails.
   */
  private <T> boolean keepProved(List<T> claims, RunQuery query, Function<T, IntTerm> breach) {
    int before = claims.size();
    Map<T, IntTerm> open = new LinkedHashMap<>();
    List<Valuation> models = new ArrayList<>();
    for (T claim : List.copyOf(claims)) {
      IntTerm broken = breach.apply(claim);
      if (models.stream().anyMatch(model -> model.holds(broken))) {
        claims.remove(claim);
        continue;
      }
      Solver.Verdict verdict = machine.solver.solve(query.truths(broken), 0);
      if (verdict.model() != null) {
        models.add(verdict.model());
        claims.remove(claim);
      } else if (!verdict.decided()) {
        open.put(claim, broken);
      }
    }
    while (!open.isEmpty()) {
      Solver.Verdict verdict = query.solve(terms.or(List.copyOf(open.values())));
      Valuation model = verdict.model();
      if (verdict.isImpossible()) {
        break;
      }
      List<T> failed =
          open.keySet().stream()
              .filter(
                  claim ->
                      model == null
                          ? !query.solve(open.getOrDefault(claim, terms.truth(true))).isImpossible()
                          : model.holds(open.getOrDefault(claim, terms.truth(true))))
              .toList();
      claims.removeAll(failed);
      open.keySet().removeAll(model == null ? List.copyOf(open.keySet()) : failed);
    }
    return claims.size() < before;
  }

  /**
   * These states, narrowed to the worlds in which the claims hold. What runs agree on becomes a
   * shared symbol, so that rewriting can use it.
   */
  List<SymbolicState> assume(List<SymbolicState> states) {
    Map<Object, IntTerm> agreed = new HashMap<>();
    List<SymbolicState> narrowed = new ArrayList<>();
    for (SymbolicState state : states) {
      IntTerm[] values = state.values.clone();
      Map<Variable, IntTerm> known = new LinkedHashMap<>();
      for (Agreement agreement : agreements) {
        Variable variable = agreement.variable();
        if (variable != null && !state.values[machine.slot(variable)].isShared()) {
          IntTerm condition = truth(agreement.condition(), atAnIndex(agreement, state));
          if (states.size() == 1 && condition.isShared()) {
            // Both runs then meet the same conditions, so one symbol serves for all of them.
            known.merge(variable, condition, terms::or);
          } else {
            IntTerm shared =
                agreed.computeIfAbsent(agreement, a -> machine.unknown(variable, true));
            int slot = machine.slot(variable);
            values[slot] = terms.choice(condition, shared, values[slot]);
          }
        }
      }
      known.forEach(
          (variable, condition) -> {
            int slot = machine.slot(variable);
            values[slot] = terms.choice(condition, machine.unknown(variable, true), values[slot]);
          });
      SymbolicState next = state.with(values, state.path);
      List<IntTerm> truths = new ArrayList<>();
      facts.get(narrowed.size()).forEach(fact -> truths.add(truth(fact, next)));
      for (Agreement agreement : agreements) {
        if (agreement.variable() == null) {
          IntTerm value = machine.valueOf(agreement.value(), next);
          if (!value.isShared()) {
            Interval range = Interval.of(agreement.value().type());
            truths.add(
                terms.equal(
                    value,
                    agreed.computeIfAbsent(
                        agreement, a -> machine.symbol("", range.union(Interval.BIT), true))));
          }
        }
      }
      narrowed.add(next.with(values, next.path.and(truths)));
    }
    return narrowed;
  }
}
