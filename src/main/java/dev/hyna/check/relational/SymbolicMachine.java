package dev.hyna.check.relational;

import dev.hyna.check.Question;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.Interval;
import dev.hyna.check.term.PathCondition;
import dev.hyna.check.term.Solver;
import dev.hyna.check.term.TermProgram;
import dev.hyna.check.term.TermStep;
import dev.hyna.check.term.Terms;
import dev.hyna.flow.StepsAhead;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.World;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Expr;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;

/** A program on terms: what all searches of one check share. */
final class SymbolicMachine extends TermProgram {
  final Solver solver;
  final LoopNest nest;
  final StepsAhead ahead;

  // These two go by the location of each thread alone.
  final Predicate<IntUnaryOperator> mayAct;
  final Predicate<IntUnaryOperator> mayFinish;

  final InvisibleSteps invisible;

  final SymbolicState initial;

  /** How many terms there were before the first step. */
  final int initialTerms;

  final ControlShapes shapes;

  /** The work that one call of Z3 may take. */
  long effort;

  /** How many states all searches have expanded. */
  long states;

  long stages;

  /** Whether some run is known to finish, so that stopping short is no stalling. */
  boolean finishes;

  private long serial;
  private boolean repeatable;
  private boolean undecided;

  SymbolicMachine(Question question, Budget budget) {
    super(question.program(), new Terms(budget), true);
    this.invisible = new InvisibleSteps(program, Track.cellsOf(question.tracks()), budget);

    this.solver = new Solver(terms);
    this.nest = new LoopNest(program, budget);
    this.ahead = new StepsAhead(program, budget);
    this.mayAct = ahead.mayTake(Step::acts);
    this.mayFinish = ahead.mayFinish();

    IntTerm[] values = new IntTerm[program.variables().size()];
    for (int slot = 0; slot < values.length; slot++) {
      Variable variable = program.variables().get(slot);

      values[slot] =
          program.arbitrary().contains(variable)
              ? unknown(variable, question.scope().sameStart())
              : holding(
                  variable.initials().stream().map(Value::number).map(terms::constant).toList());
    }
    this.shapes = new ControlShapes(this);
    int[] locations = new int[program.threads().size()];
    locations[0] = program.starts().get(0).location();
    SymbolicState any = begin(locations, values, PathCondition.always(terms), SymbolicRun.EMPTY);
    this.initial = any.where(valueOf(program.initially(), any));
    this.initialTerms = terms.size();
  }

  /** A state at the beginning of a segment. */
  SymbolicState begin(int[] locations, IntTerm[] values, PathCondition path, SymbolicRun run) {
    return new SymbolicState(
        locations, nest.fresh(locations), new int[locations.length], values, Map.of(), path, run);
  }

  Budget budget() {
    return terms.budget();
  }

  /** The value of an expression as a function of the world alone; see {@link TermStep#valueOf}. */
  IntTerm valueOf(Expr expr, SymbolicState state) {
    return TermStep.valueOf(this, expr, state.locations, state.values, state.path);
  }

  /**
   * Says how symbols are named from now on. A repeatable search names them as the last one did, so
   * the solver knows the answers to the questions that come again. Any other gets new symbols.
   */
  void beginSearch(boolean isRepeatable) {
    repeatable = isRepeatable;
    serial = 0;
  }

  /** A symbol that the current search has not used. */
  IntTerm symbol(String name, Interval range, boolean shared) {
    return repeatable
        ? terms.symbol(name, serial++, range, shared)
        : terms.fresh(name, range, shared);
  }

  /** Any value of a variable, or any contents of an array. */
  IntTerm unknown(Variable variable, boolean shared) {
    IntTerm symbol = symbol(variable.name(), Interval.of(variable.type()), shared);
    return variable.isArray() ? terms.element(symbol, terms.index()) : symbol;
  }

  Solver.Verdict solve(List<IntTerm> truths) {
    Solver.Verdict verdict = solver.solve(truths, effort);
    undecided |= !verdict.decided();
    return verdict;
  }

  /** Whether the effort was too small for some question since the last call. */
  boolean wasUndecided() {
    boolean was = undecided;
    undecided = false;
    return was;
  }

  /** The run that these values of the symbols pick. */
  Run concrete(SymbolicRun run, Function<IntTerm, BigInteger> values) {
    Map<Cell, Value> chosen = new HashMap<>();
    for (Variable variable : program.arbitrary()) {
      for (Cell cell : variable.cells()) {
        chosen.put(cell, cell.type().valueOf(values.apply(valueOf(cell, initial.values))));
      }
    }
    return new Run(World.initial(program, program.starts().get(0), chosen), run.moves(values));
  }
}
