package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Solver;
import dev.hyna.check.term.TermSubstitution;
import dev.hyna.check.term.Valuation;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Asks for several runs with one history. Each is a copy of a symbolic state, in which the shared
 * symbols stay and the others are renamed, so all that no secret touches is the same term in all.
 */
final class RunQuery {
  private final SymbolicMachine machine;
  private final List<SymbolicState> states;
  private final List<TermSubstitution> copies = new ArrayList<>();

  RunQuery(SymbolicMachine machine, List<SymbolicState> states) {
    this.machine = machine;
    this.states = states;
    states.forEach(state -> copies.add(TermSubstitution.toCopy(machine.terms, copies.size())));
  }

  /** What a term of one run's state is called in the query. */
  IntTerm in(int run, IntTerm term) {
    return copies.get(run).apply(term);
  }

  SymbolicWord in(int run, SymbolicWord word) {
    return word.map(copies.get(run)::apply);
  }

  /** That each run is in its state, and then the goal. */
  List<IntTerm> truths(IntTerm goal) {
    List<IntTerm> truths = new ArrayList<>();
    for (int run = 0; run < states.size() && !goal.isFalse(); run++) {
      states.get(run).path.conjuncts().stream().map(copies.get(run)::apply).forEach(truths::add);
    }
    truths.add(goal);
    return truths;
  }

  Solver.Verdict solve(IntTerm goal) {
    return machine.solve(truths(goal));
  }

  /** The runs that a model picks, replayed by the interpreter. */
  List<Execution> runs(Valuation model) {
    List<Execution> runs = new ArrayList<>();
    for (SymbolicState state : states) {
      int run = runs.size();
      runs.add(
          Objects.requireNonNull(
              new Interpreter(machine.program)
                  .replay(machine.concrete(state.run, term -> model.valueOf(in(run, term)))),
              "the replay of a run that the solver chose"));
    }
    return runs;
  }
}
