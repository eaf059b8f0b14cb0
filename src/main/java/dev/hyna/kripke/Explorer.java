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
import org.jspecify.annotations.Nullable;

/** Interleaves the threads breadth first from every initial world, and records every transition. */
final class Explorer {
  /** What the engine keeps for each edge: three columns here, and two for the way back. */
  private static final long BYTES_PER_EDGE = 8L * Integer.BYTES;

  final Inputs inputs;
  final Packing packing;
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
  int initialCount;
  int deadlock = -1;

  private record Prepared(
      Step step, CompiledStep code, @Nullable Variable input, Inputs.Values values) {}

  private final Program program;
  private final Symmetry symmetry;
  private final Budget budget;
  private final Firing firing;
  private final long[] packed;
  private final int workPerEdge;
  private final Prepared[][] @Nullable [] stepsAt;

  Explorer(Program program, Symmetry symmetry, Inputs inputs, Budget budget) {
    this.inputs = inputs;
    this.program = program;
    this.symmetry = symmetry;
    this.budget = budget;
    this.packing = new Packing(program);
    this.table = new WorldTable(packing.words(), budget);
    this.firing = new Firing(program);
    this.packed = new long[packing.words()];
    this.workPerEdge = 1 + World.slotCount(program) / 16;
    this.stepsAt = new Prepared[program.threads().size()][][];
    Arrays.setAll(stepsAt, thread -> new Prepared[program.threads().get(thread).locations()][]);
  }

  void explore() {
    for (Program.Start start : program.starts()) {
      inputs.forEachStart(
          program, World.initial(program, start, Map.of()).slots(), budget, this::add);
    }
    initialCount = table.size();
    long[] slots = packing.newSlots();
    for (int world = 0; world < table.size(); world++) {
      table.copy(world, packed);
      packing.unpack(packed, slots);
      firstEdge.add(targets.size());
      if (slots[slots.length - 1] == 0) {
        expand(world, slots);
      }
    }
    firstEdge.add(targets.size());
    budget.progress().setWorlds(table.size());
  }

  private void expand(int world, long[] slots) {
    int edgesBefore = targets.size();
    int firstLocation = slots.length - 1 - stepsAt.length;
    boolean running = false;
    for (int thread = 0; thread < stepsAt.length; thread++) {
      int location = (int) slots[firstLocation + thread];
      if (location != ThreadGraph.IDLE) {
        running = true;
        for (Prepared step : stepsAt(thread, location)) {
          take(step, slots);
        }
      }
    }
    if (!running) {
      finished.set(world);
    } else if (targets.size() == edgesBefore && deadlock < 0) {
      deadlock = world;
    }
  }

  private void take(Prepared prepared, long[] slots) {
    Inputs.Values values = prepared.values();
    for (long position = 0; position < values.count(); position++) {
      firing.input = values.at(position);
      if (!prepared.code().fire(slots, firing)) {
        return;
      }
      if (position == 0 && prepared.input() != null) {
        InputWidth.requireListable(Set.of(prepared.input()), (double) values.count());
      }
      addEdge(prepared.step());
    }
  }

  private void addEdge(Step step) {
    if (firing.error != null) {
      runErrors.putIfAbsent(step, firing.error);
    }
    targets.add(add(firing.slots));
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

  private int add(long[] slots) {
    budget.spend(workPerEdge);
    symmetry.normalize(slots);
    packing.pack(slots, packed);
    return table.add(packed);
  }

  /** A model visits each location once, so keeping its compiled steps would only cost memory. */
  private Prepared[] stepsAt(int thread, int location) {
    Prepared[] known = stepsAt[thread][location];
    if (known != null) {
      return known;
    }
    List<Step> leaving = program.threads().get(thread).stepsFrom(location);
    Prepared[] prepared = new Prepared[leaving.size()];
    for (int i = 0; i < prepared.length; i++) {
      Step step = leaving.get(i);
      Place input = step.input();
      prepared[i] =
          new Prepared(
              step,
              new CompiledStep(program, step),
              input == null ? null : input.variable(),
              input == null ? Inputs.Values.NONE : inputs.of(input.variable().type()));
    }
    if (program.form() == Program.Form.CODE) {
      stepsAt[thread][location] = prepared;
    }
    return prepared;
  }
}
