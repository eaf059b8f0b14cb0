package dev.hyna.check.execution;

import dev.hyna.check.execution.Algebra.StepResult;
import dev.hyna.check.execution.SymbolicPath.Control;
import dev.hyna.check.execution.TraceLabel.Event;
import dev.hyna.flow.FlowGraph;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program under every schedule, for all values of its unknowns at once. A subclass says what
 * is read and what is seen, and collects the paths.
 *
 * <p>Paths that come to the same locations with the same kinds of events are merged, so a loop over
 * the bits of a secret has one path. To let them meet, the earliest location in a weak topological
 * order goes first.
 */
public abstract class SymbolicExecution<V> {
  protected final Algebra<V> algebra;
  protected final Program program;
  protected final Budget budget;

  /** The observer sees these after each action, and whenever one of them changes. */
  private final List<Cell> seen;

  private final List<FlowGraph> flows;

  /** The ranks of locations are so far apart, which leaves room for one of each loop in between. */
  private final long gap;

  /** With one thread, the rank at which the next round of a loop waits for all of this one. */
  private final Map<List<Integer>, Long> nextRounds = new HashMap<>();

  private final TreeMap<Long, Map<Control, GuardedTuples<V>>> pending = new TreeMap<>();
  private final Map<Control, GuardedTuples<V>> atLoops = new HashMap<>();
  private final Map<Control, Integer> rounds = new HashMap<>();

  /** The rank of the path that is being expanded. */
  private long current = -1;

  protected SymbolicExecution(Algebra<V> algebra, Program program, List<Cell> seen, Budget budget) {
    this.algebra = algebra;
    this.program = program;
    this.seen = seen;
    this.budget = budget;
    this.flows = program.threads().stream().map(thread -> new FlowGraph(thread, budget)).toList();
    FlowGraph main = flows.get(0);
    this.gap = main.heads.size() + 1L;
    for (int i = 0; i < main.heads.size() && flows.size() == 1; i++) {
      List<Step> loop = main.stepsOf(main.heads.getInt(i));
      nextRounds.put(
          List.of(main.heads.getInt(i)), gap * main.rank(loop.get(loop.size() - 1).from()) + 1 + i);
    }
  }

  /** The stream that a read of the variable draws from; null if such reads need not be counted. */
  protected abstract @Nullable Object stream(Variable target);

  /** What a read of the variable gets, after so many earlier ones from its stream. */
  protected abstract V input(Variable target, int earlier);

  protected abstract boolean sees(Channel channel);

  /** Whether the observer has a clock that counts the step. */
  protected boolean ticks(Step step) {
    return false;
  }

  /** Whether to give up where some runs have two ways on. */
  protected abstract boolean mustBeDeterministic();

  /** All threads of these runs have ended. */
  protected abstract void finished(SymbolicPath<V> path);

  /** These runs take no further step, for they wait for ever or have crashed. */
  protected abstract void stopped(SymbolicPath<V> path);

  /**
   * Where the step causes the error. Those runs are {@link #stopped} too, unless a thread can move.
   */
  protected abstract void crashed(V where, Step step, RunError error);

  /** A loop has brought these runs to a state that they were in before, so they are dropped. */
  protected void repeated(SymbolicPath<V> path) {}

  /** Where the state is one of these. Less will do, as long as a hang is found in the end. */
  protected V repeatedAmong(GuardedTuples<V> before, GuardedTuples.Layer<V> state) {
    return before.contains(state);
  }

  /** The path of all runs at the start, where the cells have these values. */
  protected final SymbolicPath<V> start(List<V> cells) {
    List<Integer> locations = new ArrayList<>(Collections.nCopies(flows.size(), ThreadGraph.IDLE));
    locations.set(0, program.starts().get(0).location());
    return new SymbolicPath<>(algebra.isInitial(program, cells), locations, cells);
  }

  /** Follows all paths that have been given to {@link #proceed}, as far as they go. */
  protected final void run() {
    while (!pending.isEmpty()) {
      pending
          .pollFirstEntry()
          .getValue()
          .forEach(
              (control, states) ->
                  states.all().forEach(state -> expand(SymbolicPath.of(control, state))));
    }
  }

  protected void expand(SymbolicPath<V> path) {
    if (path.locations.stream().allMatch(location -> location == ThreadGraph.IDLE)) {
      finished(path);
      return;
    }
    current = rank(path);
    V stuck = path.guard;
    for (ThreadGraph thread : program.threads()) {
      for (Step step : thread.stepsFrom(path.locations.get(thread.id()))) {
        V taken = take(path, step);
        if (mustBeDeterministic() && algebra.isPossible(algebra.without(taken, stuck))) {
          throw new GaveUp(GaveUp.Why.UNSUPPORTED, "a run has two ways on");
        }
        stuck = algebra.without(stuck, taken);
      }
    }
    if (algebra.isPossible(stuck)) {
      stopped(path.where(stuck));
    }
  }

  /** Returns where the step is taken without a run error. */
  private V take(SymbolicPath<V> path, Step step) {
    budget.spend(20L + path.cells.size() + path.values.size());
    Place target = step.input();
    V input =
        target == null
            ? algebra.number(0)
            : input(target.variable(), earlierReads(path, target.variable()));
    StepResult<V> result =
        algebra.take(program, step, path.cells, path.locations, path.guard, input);
    result.errors().forEach((error, where) -> crashed(where, step, error));
    if (algebra.isPossible(result.passes())) {
      advance(path, step, input, result);
    }
    return result.passes();
  }

  protected final int earlierReads(SymbolicPath<V> path, Variable target) {
    return path.reads.getOrDefault(stream(target), 0);
  }

  /** Moves the runs that pass a step, and adds what it shows to their trace. */
  protected void advance(SymbolicPath<V> from, Step step, V input, StepResult<V> result) {
    SymbolicPath<V> path = from.movedTo(result.passes(), result.locations(), result.cells());
    Place target = step.input();
    Object stream = target == null ? null : stream(target.variable());
    if (stream != null) {
      path.reads.merge(stream, 1, Integer::sum);
    }
    int line = step.origin().span().line();
    if (ticks(step)) {
      show(path, new TraceLabel(Event.TICK, "", null), algebra.number(0), line);
    }
    if (target != null && step.acts()) {
      Variable variable = target.variable();
      if (variable.isArray()) {
        show(
            path,
            new TraceLabel(Event.ACTION, variable + "[]", Type.Range.of(0, 0)),
            result.shown(),
            line);
      }
      show(path, new TraceLabel(Event.INPUT, variable.name(), variable.type()), input, line);
    }
    for (Effect effect : step.effects()) {
      if (effect instanceof Effect.Output output && sees(output.channel())) {
        show(path, TraceLabel.of(output.channel(), output.value().type()), result.shown(), line);
      } else if (effect instanceof Effect.Emit emit) {
        Type type = emit.value() == null ? null : emit.value().type();
        show(path, new TraceLabel(Event.ACTION, emit.name(), type), result.shown(), line);
      }
    }
    V unchanged = algebra.number(step.acts() ? 0 : 1);
    for (Cell cell : step.acts() ? List.<Cell>of() : seen) {
      V was = from.cells.get(cell.index());
      V is = path.cells.get(cell.index());
      unchanged = was.equals(is) ? unchanged : algebra.and(unchanged, algebra.equal(was, is));
    }
    V quiet = algebra.and(path.guard, unchanged);
    if (algebra.isPossible(quiet)) {
      proceed(path.where(quiet), from.labels.size());
    }
    V changed = algebra.without(path.guard, unchanged);
    if (algebra.isPossible(changed)) {
      proceed(showing(path.where(changed), seen, line), from.labels.size());
    }
  }

  protected void show(SymbolicPath<V> path, TraceLabel label, V value, int line) {
    path.insert(path.labels.size(), label, value, algebra.number(line));
  }

  /** Adds the values of the cells to the path's trace, and returns the path. */
  protected final SymbolicPath<V> showing(SymbolicPath<V> path, List<Cell> cells, int line) {
    cells.forEach(cell -> show(path, TraceLabel.of(cell), path.cells.get(cell.index()), line));
    return path;
  }

  /**
   * Queues a path, which nobody may change afterwards.
   *
   * @param shownBefore the length of its trace before the last step
   */
  protected void proceed(SymbolicPath<V> path, int shownBefore) {
    long rank = rank(path);
    GuardedTuples.Layer<V> state = path.state();
    if (rank <= current) {
      rank = nextRounds.getOrDefault(path.locations, rank);
      state = withoutRepeats(path, state);
    }
    if (algebra.isPossible(state.guard())) {
      pending
          .computeIfAbsent(rank, unused -> new LinkedHashMap<>())
          .computeIfAbsent(path.control(), unused -> newLayers())
          .add(state);
    }
  }

  private GuardedTuples.Layer<V> withoutRepeats(
      SymbolicPath<V> path, GuardedTuples.Layer<V> state) {
    GuardedTuples<V> before = atLoops.computeIfAbsent(path.control(), unused -> newLayers());
    V again = repeatedAmong(before, state);
    if (algebra.isPossible(again)) {
      repeated(path.where(again));
    }
    GuardedTuples.Layer<V> fresh = state.where(algebra.without(state.guard(), again));
    // As in Brent's cycle detection, one thread need only remember rounds 1, 2, 4, 8 and so on.
    if (algebra.isPossible(fresh.guard())
        && (flows.size() > 1
            || Integer.bitCount(rounds.merge(path.control(), 1, Integer::sum)) == 1)) {
      before.append(fresh);
    }
    return fresh;
  }

  private long rank(SymbolicPath<V> path) {
    return gap
        * flows.stream().mapToLong(flow -> flow.rank(path.locations.get(flow.thread.id()))).sum();
  }

  public final GuardedTuples<V> newLayers() {
    return new GuardedTuples<>(algebra, flows.size() > 1, budget);
  }
}
