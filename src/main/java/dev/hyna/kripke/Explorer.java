package dev.hyna.kripke;

import dev.hyna.program.Action;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Interleaves the threads from the initial worlds, and records the transitions. */
final class Explorer {
  /** What the engine keeps for each edge: three columns here, and two for the way back. */
  private static final long BYTES_PER_EDGE = 8L * Integer.BYTES;

  /** Chains are skipped in a graph of so many worlds whose search has so few waiting. */
  private static final int LARGE = 256;

  private static final int THIN = 16;
  private static final int LONGEST_CHAIN = 256;

  final Inputs inputs;
  final WorldTable table;
  final IntArrayList firstEdge = new IntArrayList();
  final IntArrayList targets = new IntArrayList();
  final IntArrayList steps = new IntArrayList();

  /** 0 for none, n for the action at n - 1, and -n for the output at n - 1. */
  final IntArrayList labels = new IntArrayList();

  final Numbering<Action> actions = new Numbering<>();
  final Numbering<Transition.Output> outputs = new Numbering<>();
  final Map<Step, RunError> runErrors = new LinkedHashMap<>();
  final BitSet finished = new BitSet();

  /**
   * The edges that go on after their step, by the only moves that there are, until their target.
   */
  final BitSet chains = new BitSet();

  final int initialCount;

  /** The worlds below this number have their edges. */
  int expanded;

  int deadlock = -1;

  /** A step that is ready to be taken, and where it is ample. */
  record Prepared(
      Step step,
      CompiledStep code,
      @Nullable Variable input,
      Inputs.Values values,
      boolean isInvisible,
      @Nullable Predicate<Slots> ample) {}

  private final Program program;
  private final Symmetry symmetry;
  private final AmpleSteps ample;
  private final Budget budget;
  private final Firing firing;
  private final Slots slots;
  private final int firstLocation;
  private final int workPerEdge;
  private final Prepared[][] @Nullable [] stepsAt;
  private boolean hasAmpleSteps;

  /** Adds the initial worlds. */
  Explorer(Program program, Symmetry symmetry, AmpleSteps ample, Inputs inputs, Budget budget) {
    this.inputs = inputs;
    this.program = program;
    this.symmetry = symmetry;
    this.ample = ample;
    this.budget = budget;
    this.table = new WorldTable(program, budget);
    this.slots = table.slots;
    this.firing = new Firing(slots);
    this.firstLocation = program.cellCount();
    this.workPerEdge = table.cost() + program.threads().size() / 8;
    this.stepsAt = new Prepared[program.threads().size()][][];
    Arrays.setAll(stepsAt, thread -> new Prepared[program.threads().get(thread).locations()][]);
    for (Program.Start start : program.starts()) {
      inputs.forEachStart(
          program, World.initial(program, start, Map.of()).slots(), budget, this::addStart);
    }
    this.initialCount = table.size();
  }

  private void addStart(long[] world) {
    budget.spend(world.length / 32);
    for (int slot = 0; slot < world.length; slot++) {
      slots.set(slot, world[slot]);
    }
    add(true);
  }

  /** Breadth first, finds the edges of so many worlds, or of all if there are fewer. */
  void expand(int worlds) {
    for (; expanded < Math.min(worlds, table.size()); expanded++) {
      table.load(expanded);
      firstEdge.add(targets.size());
      boolean isThin =
          expanded > LARGE && table.size() - expanded <= THIN && symmetry.equals(Symmetry.NONE);
      if (!hasCrashed() && !(isThin && takeChain()) && !(hasAmpleSteps && takeAmpleStep())) {
        takeAllSteps();
      }
    }
    while (firstEdge.size() <= table.size()) {
      firstEdge.add(targets.size());
    }
    budget.progress().setWorlds(table.size());
  }

  boolean hasCrashed() {
    return slots.get(firstLocation + stepsAt.length) != 0;
  }

  /**
   * Makes one edge of many steps where each is invisible and the only move, as in a long private
   * loop. It stops by a hash of what the last step wrote, so runs that meet soon stop at the same
   * world.
   */
  private boolean takeChain() {
    Step first = null;
    boolean goesOn = true;
    for (int length = 0; goesOn && length < LONGEST_CHAIN; length++) {
      Prepared step = onlyMove();
      if (step == null
          || !step.isInvisible()
          || !step.code().fire(firing)
          || firing.error != null) {
        slots.undo();
        break;
      }
      first = first == null ? step.step() : first;
      goesOn = slots.hashOfChanges() >>> 58 != 0;
      budget.spend(1);
      table.keep();
    }
    if (first != null) {
      firing.error = null;
      chains.set(targets.size());
      addEdge(first);
    }
    return first != null;
  }

  private @Nullable Prepared onlyMove() {
    Prepared only = null;
    for (int thread = 0; thread < stepsAt.length; thread++) {
      for (Prepared step : pending(thread)) {
        if (step.code().isEnabled(slots)) {
          if (only != null) {
            return null;
          }
          only = step;
        }
      }
    }
    return only;
  }

  private boolean takeAmpleStep() {
    for (int thread = 0; thread < stepsAt.length; thread++) {
      Prepared[] pending = pending(thread);
      for (Prepared step : pending) {
        if (step.ample() != null
            && step.ample().test(slots)
            && isOnlyEnabled(step, pending)
            && step.code().fire(firing)) {
          if (firing.error == null) {
            addEdge(step.step());
            return true;
          }
          slots.undo();
        }
      }
    }
    return false;
  }

  private boolean isOnlyEnabled(Prepared step, Prepared[] pending) {
    for (Prepared other : pending) {
      if (other.step().id() != step.step().id() && other.code().isEnabled(slots)) {
        return false;
      }
    }
    return true;
  }

  private void takeAllSteps() {
    int edgesBefore = targets.size();
    boolean running = false;
    for (int thread = 0; thread < stepsAt.length; thread++) {
      if (slots.get(firstLocation + thread) != ThreadGraph.IDLE) {
        running = true;
        for (Prepared step : pending(thread)) {
          take(step);
        }
      }
    }
    if (!running) {
      finished.set(expanded);
    } else if (targets.size() == edgesBefore && deadlock < 0) {
      deadlock = expanded;
    }
  }

  private void take(Prepared prepared) {
    Inputs.Values values = prepared.values();
    for (long position = 0; position < values.count(); position++) {
      firing.input = values.at(position);
      if (!prepared.code().fire(firing)) {
        return;
      }
      if (position == 0 && prepared.input() != null) {
        InputWidth.requireListable(Set.of(prepared.input()), (double) values.count());
      }
      addEdge(prepared.step());
    }
  }

  /** Moves on by one step, if it is enabled, and adds the world after it but no edge. */
  boolean walk(Prepared prepared, long input) {
    firing.input = input;
    boolean moves = prepared.code().fire(firing);
    if (moves) {
      add(true);
    }
    return moves;
  }

  private void addEdge(Step step) {
    if (firing.error != null) {
      runErrors.putIfAbsent(step, firing.error);
    }
    targets.add(add(false));
    steps.add(step.id());
    labels.add(
        firing.action != null
            ? actions.numberOf(firing.action) + 1
            : firing.output != null ? -outputs.numberOf(firing.output) - 1 : 0);
    if ((targets.size() & 0xFFFF) == 0) {
      budget.progress().setWorlds(table.size());
      budget.requireMemory(
          targets.size() > 1 << 30
              ? Long.MAX_VALUE
              : table.bytes() + BYTES_PER_EDGE * targets.size());
    }
  }

  private int add(boolean stays) {
    budget.spend(workPerEdge);
    symmetry.normalize(slots);
    return table.add(stays);
  }

  /** The steps that a thread stands before in the current world. */
  Prepared[] pending(int thread) {
    int location = (int) slots.get(firstLocation + thread);
    Prepared[] known = stepsAt[thread][location];
    return known != null ? known : prepare(thread, location);
  }

  private Prepared[] prepare(int thread, int location) {
    List<Step> leaving = program.threads().get(thread).stepsFrom(location);
    Prepared[] prepared = new Prepared[leaving.size()];
    for (int i = 0; i < prepared.length; i++) {
      Step step = leaving.get(i);
      Place input = step.input();
      boolean isInvisible = ample.isInvisible(step);
      prepared[i] =
          new Prepared(
              step,
              new CompiledStep(program, step, null),
              input == null ? null : input.variable(),
              input == null ? Inputs.Values.NONE : inputs.of(input.variable().type()),
              isInvisible,
              isInvisible ? ample.where(step) : null);
      hasAmpleSteps |= prepared[i].ample() != null;
    }
    // A model visits each location once, so keeping its compiled steps would only cost memory.
    if (program.hasStatements()) {
      stepsAt[thread][location] = prepared;
    }
    return prepared;
  }
}
