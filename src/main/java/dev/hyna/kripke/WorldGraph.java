package dev.hyna.kripke;

import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The reachable part of a program's action-labelled Kripke structure.
 *
 * <p>Worlds are numbered breadth first, the initial ones first. The edges that leave world {@code
 * w} are numbered from {@code firstEdge(w)} up to {@code firstEdge(w + 1)}, and those of one step
 * are adjacent. Not thread-safe.
 */
public final class WorldGraph {
  /** The number of an absent action or letter. */
  public static final int NONE = -1;

  private final Program program;
  private final Symmetry symmetry;
  private final Budget budget;
  private final Explorer explored;
  private final int[] firstEdge;
  private final int[] targets;
  private final int[] labels;
  private final Numbering<Letter> alphabet = new Numbering<>();
  private final Map<Track, Spelling> spellings = new HashMap<>();
  private @Nullable Predecessors predecessors;

  private WorldGraph(Program program, Symmetry symmetry, Explorer explored, Budget budget) {
    this.program = program;
    this.symmetry = symmetry;
    this.budget = budget;
    this.explored = explored;
    this.firstEdge = explored.firstEdge.elements();
    this.targets = explored.targets.elements();
    this.labels = explored.labels.elements();
  }

  public static WorldGraph explore(Program program, Budget budget) {
    return explore(program, Symmetry.NONE, AmpleSteps.NONE, budget);
  }

  /** Keeps one world of each symmetric family, and of a world with an ample step only that edge. */
  public static WorldGraph explore(
      Program program, Symmetry symmetry, AmpleSteps ample, Budget budget) {
    Explorer explorer = new Explorer(program, symmetry, ample, Inputs.ALL, budget);
    explorer.expand(Integer.MAX_VALUE);
    return new WorldGraph(program, symmetry, explorer, budget);
  }

  /**
   * A part of the graph: the worlds along random runs of about so many steps in all, with their
   * edges. The worlds that only these edges lead to have none. Every path in it is a real one.
   */
  public static WorldGraph sample(
      Program program, Symmetry symmetry, Inputs inputs, int steps, Budget budget) {
    Explorer explorer = new Explorer(program, symmetry, AmpleSteps.NONE, inputs, budget);
    new RandomWalks(explorer, program, steps).walk(steps);
    explorer.expand(explorer.table.size());
    return new WorldGraph(program, symmetry, explorer, budget);
  }

  /** False for a {@link #sample}, where what is not in the graph may exist all the same. */
  public boolean isWhole() {
    return explored.inputs.equals(Inputs.ALL);
  }

  /** Whether a sample has reached every world that its values of the inputs lead to. */
  public boolean hasNoFrontier() {
    return explored.expanded == size();
  }

  /** Whether the program has finished, crashed or deadlocked in the world. */
  public boolean isHalted(int world) {
    return world < explored.expanded && firstEdge[world] == firstEdge[world + 1];
  }

  public Program program() {
    return program;
  }

  public int size() {
    return explored.table.size();
  }

  public int initialCount() {
    return explored.initialCount;
  }

  public int firstEdge(int world) {
    return firstEdge[world];
  }

  public int edgeCount() {
    return firstEdge[size()];
  }

  public int target(int edge) {
    return targets[edge];
  }

  public Step step(int edge) {
    return program.steps().get(explored.steps.getInt(edge));
  }

  public boolean acts(int edge) {
    return labels[edge] > 0;
  }

  /** The number of the edge's action, or {@link #NONE}. */
  public int actionNumber(int edge) {
    return acts(edge) ? labels[edge] - 1 : NONE;
  }

  public int actionCount() {
    return explored.actions.size();
  }

  public Action action(int number) {
    return explored.actions.get(number);
  }

  public Transition.@Nullable Output output(int edge) {
    return labels[edge] < 0 ? explored.outputs.get(-labels[edge] - 1) : null;
  }

  public boolean isFinished(int world) {
    return explored.finished.get(world);
  }

  public boolean canFinish() {
    return !explored.finished.isEmpty();
  }

  /** The first world that is neither finished nor crashed and has no edge, or {@link #NONE}. */
  public int deadlock() {
    return explored.deadlock;
  }

  /** Each step that causes a run error in some world. */
  public Map<Step, RunError> runErrors() {
    return Collections.unmodifiableMap(explored.runErrors);
  }

  public World world(int number) {
    explored.table.load(number);
    return new World(program, explored.table.slots.values);
  }

  public Spelling spelling(Track track) {
    return spellings.computeIfAbsent(
        track, unused -> new Spelling(this, track, explored.table, alphabet));
  }

  /**
   * The letter with this number. All tracks share the numbering, so equal letters have equal
   * numbers.
   */
  public Letter letter(int number) {
    return alphabet.get(number);
  }

  /** The edges without an action, by target. */
  public Predecessors predecessors() {
    if (predecessors == null) {
      predecessors = new Predecessors(this, budget);
    }
    return predecessors;
  }

  /**
   * The run along a path from an initial world. Under symmetry an edge may belong to another thread
   * than the one that stands there in the run, so each move is looked for among the enabled ones.
   */
  public Run run(int initial, IntList edges) {
    Interpreter interpreter = new Interpreter(program);
    List<Move> moves = new ArrayList<>();
    World world = world(initial);
    for (int i = 0; i < edges.size(); i++) {
      budget.spend(1);
      int edge = edges.getInt(i);
      if (symmetry.equals(Symmetry.NONE)) {
        moves.add(new Move(step(edge), input(edge)));
        if (explored.chains.get(edge)) {
          followChain(interpreter, edge, moves);
        }
      } else {
        Transition transition = follow(interpreter, world, edge);
        moves.add(transition.move());
        world = transition.after();
      }
    }
    return new Run(world(initial), moves);
  }

  /** Adds the moves of an edge after its first, which is the last of the list. */
  private void followChain(Interpreter interpreter, int edge, List<Move> moves) {
    World target = world(target(edge));
    World world = world(source(edge));
    while (true) {
      budget.spend(1);
      world = Objects.requireNonNull(interpreter.apply(world, moves.get(moves.size() - 1))).after();
      if (world.equals(target)) {
        return;
      }
      moves.add(new Move(interpreter.enabled(world).get(0), null));
    }
  }

  private Transition follow(Interpreter interpreter, World world, int edge) {
    Step step = step(edge);
    Value input = input(edge);
    List<Step> candidates = new ArrayList<>(List.of(step));
    candidates.addAll(interpreter.pending(world));
    World target = world(target(edge));
    for (Step candidate : candidates) {
      Transition transition = interpreter.apply(world, new Move(candidate, input));
      if (transition != null
          && Objects.equals(transition.action(), acts(edge) ? action(actionNumber(edge)) : null)
          && Objects.equals(transition.output(), output(edge))) {
        Slots slots = new Slots(transition.after().slots());
        symmetry.normalize(slots);
        if (new World(program, slots.values).equals(target)) {
          return transition;
        }
      }
    }
    throw new IllegalStateException("no move follows an edge of " + step);
  }

  /** The value that the edge reads. A read has one edge for each of its values, in order. */
  public @Nullable Value input(int edge) {
    Place input = step(edge).input();
    if (input == null) {
      return null;
    }
    int first = edge;
    int firstOfWorld = firstEdge[source(edge)];
    while (first > firstOfWorld
        && explored.steps.getInt(first - 1) == explored.steps.getInt(edge)) {
      first--;
    }
    Type type = input.variable().type();
    return type.valueOf(type.decode(explored.inputs.of(type).at(edge - first)));
  }

  /** The world that an edge leaves, by binary search. */
  public int source(int edge) {
    int low = 0;
    int high = size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (firstEdge[middle] <= edge) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
