package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Arena;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.World;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns plans into concrete runs, in three passes: forward for the worlds that each piece can
 * visit, backward for those that lead on to the end of the plan, and forward again along one path.
 * Choices are made in the last pass, so they can be small, and in a second run those of the first.
 */
final class RunFinder {
  /** The worlds from which one move leads into a target that is nearer the goal. */
  private record Layer(int worlds, Relation move, int target) {}

  /**
   * Squaring can prove that a failure lies billions of steps away, and no such run can be shown.
   */
  static final class TooLong extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLong() {
      super(null, null, false, false);
    }
  }

  private final EncodedStructure structure;
  private final StateSpace space;
  private final Bdd bdd;
  private final Encoding encoding;
  private final int labelCube;
  private Map<Step, Deque<BitSet>> inputs = new HashMap<>();
  private Map<Step, Deque<BitSet>> earlierInputs = new HashMap<>();
  private BitSet world = new BitSet();
  private @Nullable BitSet earlierStart;

  RunFinder(EncodedStructure structure) {
    this.structure = structure;
    this.space = structure.space;
    this.bdd = space.bdd;
    this.encoding = space.encoding;
    this.labelCube = bdd.and(space.cube(space.labels.tags()), space.cube(space.labels.payloads()));
  }

  /** Some run from these initial worlds must follow the plan. */
  Run find(int starts, List<PathPiece> plan) {
    int[] entries = new int[plan.size() + 1];
    int[] visited = new int[plan.size()];
    entries[0] = starts;
    for (int i = 0; i < plan.size(); i++) {
      PathPiece piece = plan.get(i);
      visited[i] =
          piece.repeats() ? piece.moves().closure(entries[i]) : piece.moves().after(entries[i]);
      entries[i + 1] =
          bdd.andExists(
              visited[i],
              piece.crash() ? bdd.or(piece.goal(), structure.crashes) : piece.goal(),
              labelCube);
    }
    List<List<Layer>> layers = new ArrayList<>();
    int goal = entries[plan.size()];
    for (int i = plan.size() - 1; i >= 0; i--) {
      List<Layer> own = new ArrayList<>();
      PathPiece piece = plan.get(i);
      goal =
          piece.repeats()
              ? retreat(piece.moves(), goal, entries[i], visited[i], own)
              : stepBack(piece, goal, entries[i], own);
      layers.add(own);
    }
    Collections.reverse(layers);
    return walk(goal, layers, plan);
  }

  private int stepBack(PathPiece piece, int goal, int entries, List<Layer> layers) {
    int target = bdd.and(goal, piece.goal());
    int sources = Bdd.FALSE;
    for (Relation move : piece.moves().relations()) {
      int worlds = bdd.andExists(move.before(target), entries, labelCube);
      layers.add(new Layer(worlds, move, target));
      sources = bdd.or(sources, worlds);
    }
    Collections.reverse(layers);
    return sources;
  }

  /** Chains the moves backward until they meet the entries, so that threads switch seldom. */
  private int retreat(Moves moves, int goal, int entries, int within, List<Layer> layers) {
    int all = goal;
    int frontier = goal;
    Arena arena = bdd.arena();
    do {
      if (frontier == Bdd.FALSE) {
        throw new IllegalStateException("no run follows the plan");
      }
      int before = all;
      for (int i = moves.relations().size() - 1; i >= 0; i--) {
        Relation move = moves.relations().get(i);
        int fresh = bdd.without(bdd.and(move.before(frontier), within), all);
        if (fresh != Bdd.FALSE) {
          layers.add(new Layer(fresh, move, frontier));
          all = bdd.or(all, fresh);
          frontier = bdd.or(frontier, fresh);
        }
      }
      frontier = bdd.without(all, before);
      if (layers.size() > space.tuning.maxSteps()) {
        throw new TooLong();
      }
      if (arena.isCrowded()) {
        arena.keepOnly(
            IntStream.concat(
                    IntStream.of(all, frontier),
                    layers.stream()
                        .flatMapToInt(layer -> IntStream.of(layer.worlds(), layer.target())))
                .toArray());
      }
    } while (!bdd.meets(all, entries));
    return bdd.and(all, entries);
  }

  private Run walk(int starts, List<List<Layer>> pieces, List<PathPiece> plan) {
    world = space.pick(starts, earlierStart);
    earlierStart = world;
    earlierInputs = inputs;
    inputs = new HashMap<>();
    World initial = new InitialWorlds(bdd, encoding).decode(world);
    List<Move> moves = new ArrayList<>();
    Arena arena = bdd.arena();
    for (int i = 0; i < pieces.size(); i++) {
      for (int at = pieces.get(i).size() - 1; at >= 0; at--) {
        Layer layer = pieces.get(i).get(at);
        bdd.visit();
        if (bdd.holds(layer.worlds(), world)) {
          moves.add(take(layer));
          arena.keepOnly();
          if (!plan.get(i).repeats()) {
            break;
          }
        }
      }
    }
    PathPiece last = plan.get(plan.size() - 1);
    if (last.crash() && !bdd.holds(last.goal(), world)) {
      moves.add(crash());
    }
    return new Run(initial, moves);
  }

  private Move take(Layer layer) {
    Step step = layer.move().step();
    int here = space.world(world);
    int options = bdd.and(layer.move().after(here), layer.target());
    Field field = encoding.inputField(step);
    Value input = null;
    if (field != null) {
      options = bdd.and(options, structure.encoded(step).afterWithInput(here));
      input = chooseInput(step, field, options);
      options = bdd.and(options, bdd.shift(field.is(bdd, input.number()), Field.IN_Q));
    }
    world = space.pick(options);
    return new Move(step, input);
  }

  private Move crash() {
    int here = space.world(world);
    for (EncodedStep encoded : structure.steps()) {
      int options = bdd.and(here, encoded.failingInputs());
      if (options != Bdd.FALSE) {
        Step step = encoded.step();
        Field field = encoding.inputField(step);
        Place target = step.input();
        return new Move(
            step,
            field != null
                ? chooseInput(step, field, options)
                : target == null ? null : target.variable().type().defaultValue());
      }
    }
    throw new IllegalStateException("no step crashes here");
  }

  private Value chooseInput(Step step, Field field, int options) {
    int values =
        bdd.shift(
            bdd.project(options, bdd.shift(space.cube(List.of(field)), Field.IN_Q)), -Field.IN_Q);
    Deque<BitSet> earlier = earlierInputs.get(step);
    BitSet chosen = space.pick(values, earlier == null ? null : earlier.poll());
    inputs.computeIfAbsent(step, first -> new ArrayDeque<>()).add(chosen);
    return field.type().valueOf(field.read(chosen));
  }
}
