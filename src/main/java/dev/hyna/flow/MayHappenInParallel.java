package dev.hyna.flow;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds which thread starts and joins which, and from that which steps may happen in parallel.
 *
 * <p>A join is a wait for threads that its own thread has started. Java spells it with a cell that
 * the starting step sets and the thread's last step sets again.
 */
public final class MayHappenInParallel {
  private static final int NO_PARENT = -1;

  private final Program program;
  private final List<Footprint> footprints;
  private final int[] parent;

  /** Each thread with all that it starts, directly or not. */
  private final BitSet[] subtree;

  /** For each location of each thread, those of its descendants that may be running. */
  private final BitSet[][] running;

  /** The threads that may run beside each thread, and are neither above nor below it. */
  private final BitSet[] cousins;

  private final Map<Expr, Integer> javaJoins = new HashMap<>();
  private final BitSet[] joined;
  private boolean isTree = true;

  public MayHappenInParallel(Program program, List<Footprint> footprints, Budget budget) {
    this.program = program;
    this.footprints = footprints;
    int count = program.threads().size();
    this.parent = new int[count];
    Arrays.fill(parent, NO_PARENT);
    this.subtree = sets(count);
    this.cousins = sets(count);
    this.running = new BitSet[count][];
    Arrays.setAll(running, thread -> sets(program.threads().get(thread).locations()));
    for (Step step : program.steps()) {
      for (int child : started(step).stream().toArray()) {
        isTree &=
            child > step.thread() && (parent[child] == NO_PARENT || parent[child] == step.thread());
        parent[child] = step.thread();
        noteJavaJoin(step, child);
      }
    }
    for (int thread = count - 1; thread >= 0; thread--) {
      subtree[thread].set(thread);
      if (parent[thread] != NO_PARENT) {
        subtree[parent[thread]].or(subtree[thread]);
      }
    }
    this.joined = program.steps().stream().map(this::findJoined).toArray(BitSet[]::new);
    for (int thread = count - 1; thread >= 0; thread--) {
      findRunning(program.threads().get(thread), budget);
    }
  }

  public static BitSet[] sets(int count) {
    return Stream.generate(BitSet::new).limit(count).toArray(BitSet[]::new);
  }

  /** Adds to a set, and returns whether it grew. */
  public static boolean grow(BitSet set, BitSet more) {
    int before = set.cardinality();
    set.or(more);
    return set.cardinality() > before;
  }

  private void noteJavaJoin(Step start, int child) {
    for (Effect effect : start.effects()) {
      if (effect instanceof Effect.Assign alive
          && alive.target().isFixed()
          && alive.value() instanceof Expr.Constant
          && program.steps().stream()
              .filter(
                  step ->
                      !step.equals(start)
                          && alive.target().touches(footprints.get(step.id()).writes))
              .allMatch(step -> step.thread() == child && step.to() == ThreadGraph.IDLE)
          && program.threads().get(child).steps().stream()
              .allMatch(step -> step.to() != ThreadGraph.IDLE || ends(step, alive))
          && !alive.value().equals(Expr.of(program.cell(alive.target().firstSlot()).initial()))
          && !program.arbitrary().contains(alive.target().variable())
          && start.effects().contains(new Effect.Start(child))) {
        javaJoins.put(
            Expr.binary(Operator.NOT_EQUAL, new Expr.Load(alive.target()), alive.value()), child);
      }
    }
  }

  /** Whether a thread's last step gives the cell another value, or else ends the whole run. */
  private boolean ends(Step step, Effect.Assign alive) {
    Effect last = step.effects().isEmpty() ? null : step.effects().get(step.effects().size() - 1);
    return footprints.get(step.id()).exits()
        || (last instanceof Effect.Check check && check.condition().is(false))
        || (last instanceof Effect.Assign over
            && over.target().equals(alive.target())
            && over.value() instanceof Expr.Constant
            && !over.value().equals(alive.value()));
  }

  private BitSet findJoined(Step step) {
    BitSet children = new BitSet();
    for (Expr conjunct : step.guard().conjuncts()) {
      int child = javaJoins.getOrDefault(conjunct, conjunct.awaitedThread());
      if (child < 0
          || parent[child] != step.thread()
          || program.threads().get(step.thread()).stepsFrom(step.from()).size() > 1) {
        return new BitSet();
      }
      children.set(child);
    }
    return children;
  }

  private void findRunning(ThreadGraph thread, Budget budget) {
    BitSet[] at = running[thread.id()];
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Step step : thread.steps()) {
        budget.spend(5);
        BitSet after = runningAt(step);
        for (int child : started(step).stream().toArray()) {

          BitSet others = (BitSet) after.clone();
          subtree[child].stream().forEach(one -> cousins[one].or(others));
          others.stream().forEach(other -> cousins[other].or(subtree[child]));
          after.or(subtree[child]);
        }
        changed |= grow(at[step.to()], after);
      }
    }
  }

  /** False where a thread has two starters. */
  public boolean isTree() {
    return isTree;
  }

  public BitSet started(Step step) {
    return footprints.get(step.id()).starts;
  }

  /** The threads that the step waits for, if that is all its guard does; else none. */
  public BitSet joined(Step step) {
    return joined[step.id()];
  }

  public boolean isParent(int thread, int child) {
    return child >= 0 && parent[child] == thread;
  }

  public BitSet subtree(int thread) {
    return subtree[thread];
  }

  /** The descendants of its thread that may be running when a step is taken. A new set. */
  public BitSet runningAt(Step step) {
    BitSet threads = (BitSet) running[step.thread()][step.from()].clone();
    for (int child : joined(step).stream().toArray()) {
      BitSet over = (BitSet) subtree[child].clone();
      over.andNot(running[child][ThreadGraph.IDLE]);
      threads.andNot(over);
    }
    return threads;
  }

  /**
   * Where a thread is started while it runs, the front end has given it a twin to stand for that.
   */
  public boolean mayBeParallel(Step one, Step other) {
    return one.thread() != other.thread()
        && (cousins[one.thread()].get(other.thread())
            || running[one.thread()][one.from()].get(other.thread())
            || running[other.thread()][other.from()].get(one.thread()));
  }
}
