package dev.hyna.check.view;

import dev.hyna.check.Scheduling;
import dev.hyna.flow.Footprint;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Slots;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The Markov chain of a program, built as far as it is walked. Each value of a public input has the
 * whole chance of its step, so the chances out of such a state add up to more than one.
 *
 * <p>Not thread-safe, and of no use once its budget has ended.
 */
public final class ViewChain {
  private static final int MOST_VALUES = 1 << 16;
  private static final int BYTES_PER_STATE = 700;

  /** In the state of a chain that was started without streams, a secret read takes every value. */
  private static final List<List<Value>> ANY_STREAMS = List.of();

  private final ViewedProgram viewed;
  private final Program program;
  private final Interpreter interpreter;
  private final List<BigInteger> sample;
  private final Budget budget;
  private final long[] usual;
  private final List<Integer> sourceOrder = new ArrayList<>();
  private final Map<ChainState, ChainState> states = new HashMap<>();

  /**
   * @param sample if not empty, the only numbers that a public input with more values takes
   */
  public ViewChain(ViewedProgram viewed, List<BigInteger> sample, Budget budget) {
    this.viewed = viewed;
    this.program = viewed.program();
    this.interpreter = new Interpreter(program);
    this.sample = sample;
    this.budget = budget;
    this.usual = viewed.usualStart().slots();
    if (viewed.scheduling() == Scheduling.ROUND_ROBIN) {
      addInSourceOrder(0);
    }
  }

  private void addInSourceOrder(int thread) {
    sourceOrder.add(thread);
    BitSet children = new BitSet();
    program
        .threads()
        .get(thread)
        .steps()
        .forEach(step -> children.or(new Footprint(program, step).starts));
    for (int child : children.stream().toArray()) {
      if (!sourceOrder.contains(child)) {
        addInSourceOrder(child);
      }
    }
  }

  public ViewedProgram viewed() {
    return viewed;
  }

  public Budget budget() {
    return budget;
  }

  public int size() {
    return states.size();
  }

  public ChainState start(SecretValue secret) {
    return intern(begin(secret).state());
  }

  /** A move with the bookkeeping after it, and the state that it leads to before any reduction. */
  private record Taken(BigFraction chance, List<Transition> transitions, ChainState state) {}

  private World initial(SecretValue secret) {
    return World.initial(program, program.starts().get(0), secret.initial());
  }

  private Taken begin(SecretValue secret) {
    World world = initial(secret);
    Hypernode node = viewed.viewer().policy().initial();
    List<ViewEvent> events = new ArrayList<>();
    viewed.viewer().showValues(node, world, events);
    List<Transition> transitions = new ArrayList<>();
    List<List<Value>> streams =
        secret.streams().isEmpty()
            ? ANY_STREAMS
            : viewed.streams().stream().map(secret::stream).toList();
    long[] slots = settle(world, transitions, events);
    return new Taken(
        BigFraction.ONE, transitions, new ChainState(slots, node, -1, streams, events));
  }

  /** The state after the event that this one shows. */
  public ChainState shown(ChainState state) {
    List<ViewEvent> rest = state.pending.subList(1, state.pending.size());
    return keep(new ChainState(state.slots, state.node, state.mover, state.streams, rest));
  }

  /** The ways out of a silent state. None leaves a finished, crashed or deadlocked one. */
  public List<ChainState.Edge> edges(ChainState state) {
    List<ChainState.Edge> edges = state.edges;
    if (edges == null) {
      edges = new ArrayList<>();
      for (Taken taken : moves(state)) {
        edges.add(
            new ChainState.Edge(
                taken.chance(), intern(taken.state()), taken.transitions().get(0).step()));
      }
      state.edges = edges;
    }
    return edges;
  }

  /** The targets of a silent state's edges; none for a state that shows an event. */
  public List<ChainState> silentSuccessors(ChainState state) {
    budget.spend(3);
    return state.event() != null
        ? List.of()
        : edges(state).stream().map(ChainState.Edge::target).toList();
  }

  private List<Taken> moves(ChainState state) {
    World world = new World(program, state.slots);
    Map<Integer, List<Step>> byThread = new LinkedHashMap<>();
    for (Step step : interpreter.enabled(world)) {
      byThread.computeIfAbsent(step.thread(), unused -> new ArrayList<>()).add(step);
    }
    boolean turns = viewed.scheduling() == Scheduling.ROUND_ROBIN;
    if (turns && !byThread.isEmpty()) {
      int next = sourceOrder.indexOf(state.mover);
      do {
        next = (next + 1) % sourceOrder.size();
      } while (!byThread.containsKey(sourceOrder.get(next)));
      byThread.keySet().retainAll(Set.of(sourceOrder.get(next)));
    }
    List<Taken> moves = new ArrayList<>();
    for (List<Step> own : byThread.values()) {
      // Java's `notify` has a step for each waiter, and they share the thread's chance.
      BigFraction share = BigFraction.of(1, byThread.size() * own.size());
      for (Step step : own) {
        List<List<Value>> streams = viewed.afterReading(step, state.streams);
        viewed
            .inputs(step, state.streams, sample, MOST_VALUES)
            .forEach(
                (move, chance) -> {
                  budget.spend(30 + state.slots.length / 2);
                  Transition first = Objects.requireNonNull(interpreter.apply(world, move));
                  requireFollowed(step, first.error());
                  List<Transition> transitions = new ArrayList<>(List.of(first));
                  List<ViewEvent> events = new ArrayList<>(0);
                  Hypernode node = viewed.viewer().show(state.node, first, events);
                  long[] slots = settle(first.after(), transitions, events);
                  moves.add(
                      new Taken(
                          chance.equals(BigFraction.ONE) ? share : share.multiply(chance),
                          transitions,
                          new ChainState(
                              slots, node, turns ? step.thread() : -1, streams, events)));
                });
      }
    }
    return moves;
  }

  /** Takes the steps that do not count, for as long as there are any. */
  private long[] settle(World from, List<Transition> transitions, List<ViewEvent> events) {
    World world = from;
    for (boolean moved = true; moved; ) {
      moved = false;
      for (Step step : interpreter.pending(world)) {
        Transition transition =
            viewed.counting().counts(step) ? null : interpreter.apply(world, new Move(step, null));
        if (transition != null) {
          transitions.add(transition);
          world = transition.after();
          moved = true;
        }
      }
    }
    if (world.finished()) {
      events.add(new ViewEvent.Finished());
    }
    return world.slots();
  }

  private ChainState intern(ChainState state) {
    return keep(reduced(state));
  }

  private ChainState reduced(ChainState state) {
    if (!viewed.isReduced()) {
      return state;
    }
    long[] slots = state.slots.clone();
    int cells = program.cellCount();
    BitSet live = viewed.liveAt(thread -> (int) slots[cells + thread]);
    for (int cell = live.nextClearBit(0); cell < cells; cell = live.nextClearBit(cell + 1)) {
      slots[cell] = usual[cell];
    }
    viewed.symmetry().normalize(new Slots(slots));
    return new ChainState(slots, state.node, state.mover, state.streams, state.pending);
  }

  private ChainState keep(ChainState state) {
    ChainState known = states.putIfAbsent(state, state);
    if (known == null && states.size() % 1024 == 0) {
      budget.progress().setWorlds(states.size());
      budget.requireMemory(states.size() * (BYTES_PER_STATE + 2L * Long.BYTES * usual.length));
    }
    return known == null ? state : known;
  }

  /**
   * The run of the whole program along a path of states that begins at the secret's start. Under
   * symmetry an edge may belong to another thread, so each move is looked for among the real ones.
   */
  public Run run(SecretValue secret, List<ChainState> path) {
    Taken taken = begin(secret);
    List<Transition> transitions = new ArrayList<>(taken.transitions());
    for (int i = 1; i < path.size(); i++) {
      if (path.get(i - 1).event() == null) {
        ChainState goal = path.get(i);
        taken =
            moves(taken.state()).stream()
                .filter(move -> reduced(move.state()).equals(goal))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("no move follows an edge"));
        transitions.addAll(taken.transitions());
      }
    }
    return new Execution(initial(secret), transitions).run();
  }

  /** No odds may rest on a run that the front end has cut off. */
  static void requireFollowed(Step step, @Nullable RunError error) {
    if (RunError.CUT_OFF.equals(error)) {
      throw new GaveUp(
          GaveUp.Why.UNSUPPORTED,
          "some runs are not followed past line " + step.origin().span().line());
    }
  }
}
