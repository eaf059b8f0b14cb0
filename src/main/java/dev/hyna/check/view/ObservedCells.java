package dev.hyna.check.view;

import dev.hyna.flow.ErrorChecks;
import dev.hyna.flow.Footprint;
import dev.hyna.flow.Liveness;
import dev.hyna.flow.Ownership;
import dev.hyna.policy.Clock;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;

/**
 * For each location, the cells whose values can still reach a test, a wait, a run error or an
 * event. Forgetting the others merges worlds and keeps every step, so it changes no odds and no
 * step count.
 *
 * <p>A cell is live in a world if it is live where some thread stands. So even shared cells are
 * followed from location to location, and a store to one matters if it is live anywhere.
 */
public final class ObservedCells extends Liveness {
  private final Viewer viewer;
  private final BitSet seen;
  private final Ownership ownership;

  /** The locations of all threads are numbered in one row, and each thread's begin here. */
  private final int[] first;

  private final BitSet[] live;

  /** The cells that are live somewhere, and that several threads or runs of a thread touch. */
  private final BitSet sharedLive = new BitSet();

  private final Set<Effect> useful = Collections.newSetFromMap(new IdentityHashMap<>());
  private int visitedThread;
  private boolean changed = true;

  public ObservedCells(Program program, Viewer viewer, Budget budget) {
    super(program.threads().stream().mapToInt(ThreadGraph::locations).sum(), new BitSet(), budget);
    this.viewer = viewer;
    this.seen = viewer.cells();
    this.ownership = new Ownership(program, new BitSet());
    this.first = new int[program.threads().size() + 1];
    program
        .threads()
        .forEach(thread -> first[thread.id() + 1] = first[thread.id()] + thread.locations());
    this.live = Stream.generate(BitSet::new).limit(first[first.length - 1]).toArray(BitSet[]::new);
    while (changed) {
      changed = false;
      for (int id = program.steps().size() - 1; id >= 0; id--) {
        visit(program, program.steps().get(id));
      }
    }
  }

  private void visit(Program program, Step step) {
    visitedThread = step.thread();
    int from = first[step.thread()] + step.from();
    use(from, step.guard());
    Effects.walk(keep(from, step.effects(), first[step.thread()] + step.to()), useful::add);
    for (int child : new Footprint(program, step).starts.stream().toArray()) {
      int entry = first[child] + program.threads().get(child).entry();
      keep(from, step.effects(), entry);
      // A thread that is started again finds its cells as it left them.
      changed |= live[entry].stream().anyMatch(cell -> !sharedLive.get(cell));
      sharedLive.or(live[entry]);
    }
  }

  @Override
  protected boolean isPrivate(int cell) {
    return true;
  }

  @Override
  protected boolean matters(Effect effect) {
    Place target = Effects.targetOf(effect);
    if (target != null) {
      return target.touches(sharedLive) || target.touches(seen);
    }
    return effect instanceof Effect.Output output
        ? viewer.sees(output.channel())
        : !(effect instanceof Effect.If);
  }

  /** Indexes show under {@code @control}, and the action of a public read names its element. */
  @Override
  protected List<Effect> remainsOf(Expr unused) {
    List<Effect> remains = new ArrayList<>(ErrorChecks.of(unused));
    boolean seesIndexes = viewer.clock() == Clock.CONTROL;
    if (unused instanceof Expr.Load load
        && (seesIndexes || load.place().variable().level() == Variable.Level.PUBLIC)) {
      load.operands().forEach(index -> remains.add(new Effect.Output(Channel.OUT, index)));
    } else if (seesIndexes && loadsArray(unused)) {
      remains.add(new Effect.Output(Channel.OUT, unused));
    }
    return remains;
  }

  @Override
  protected void grewAt(int location) {
    changed = true;
    forEachLive(
        location,
        cell -> {
          live[location].set(cell);
          sharedLive.set(cell, sharedLive.get(cell) || !ownership.isPrivate(cell, visitedThread));
        });
  }

  @Override
  protected void grewShared(int cell) {}

  public static boolean loadsArray(Expr expr) {
    return (expr instanceof Expr.Load load && load.place().index() != null)
        || expr.operands().stream().anyMatch(ObservedCells::loadsArray);
  }

  BitSet anywhere() {
    BitSet cells = (BitSet) seen.clone();
    Stream.of(live).forEach(cells::or);
    return cells;
  }

  /** Whether the value that a store, a read or an output gives can matter. */
  boolean isUseful(Effect effect) {
    return useful.contains(effect);
  }

  /** The live cells where the threads stand so, as a set of {@link Cell#index}. */
  BitSet at(IntUnaryOperator locations) {
    BitSet cells = (BitSet) seen.clone();
    for (int thread = 0; thread < first.length - 1; thread++) {
      cells.or(live[first[thread] + locations.applyAsInt(thread)]);
    }
    return cells;
  }

  /** Whether the step's own thread may still use the value. */
  public boolean isLiveAfter(Step step, int cell) {
    return isLive(first[step.thread()] + step.to(), cell);
  }

  /** Whether another thread, or a later run of the same one, may use what a thread leaves there. */
  public boolean outlivesItsThread(int cell) {
    return sharedLive.get(cell);
  }
}
