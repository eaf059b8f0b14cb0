package dev.hyna.explain.replay;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Track;
import dev.hyna.program.Place;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What can still happen after a world, by a small search of its own that shares nothing with the
 * engines but the interpreter. A search that is cut short can refute, and no more.
 */
public final class FutureSearch {
  private static final int LARGEST_TYPE_TRIED_WHOLE = 32;

  /** What the search has shown. */
  enum Answer {
    YES,
    NO,
    UNSURE
  }

  /** The edges of one move: all values of a secret read, or a single edge. */
  private static final class Choice {
    final int source;
    int open;

    Choice(int source) {
      this.source = source;
    }
  }

  private final Interpreter interpreter;
  private final List<Track> tracks;
  private final List<World> worlds = new ArrayList<>();
  private final Map<World, Integer> numbers = new HashMap<>();
  private final List<Choice> choices = new ArrayList<>();

  /** For each world, the choices with an edge into it that adds no letter. */
  private final List<List<Choice>> quietInto = new ArrayList<>();

  private final BitSet changing = new BitSet();
  private final BitSet finished = new BitSet();

  /** The worlds with a successor that the search has not looked at. */
  private final BitSet frontier = new BitSet();

  private boolean acts;
  private boolean allButSecretValuesTried = true;
  private int edges;

  FutureSearch(Interpreter interpreter, World start, List<Track> tracks, int mostEdges) {
    this.interpreter = interpreter;
    this.tracks = tracks;
    number(start);
    int next = 0;
    while (next < worlds.size() && edges < mostEdges && !acts) {
      expand(next++);
    }
    frontier.set(next, worlds.size());
    allButSecretValuesTried &= next == worlds.size();
  }

  int edges() {
    return edges;
  }

  /** Whether no run from here gives a track another letter. */
  boolean isSurelyQuiet() {
    return !acts && frontier.isEmpty() && changing.isEmpty();
  }

  /** Whether {@code end} closes a segment at the world. */
  Answer closes(boolean usesDone) {
    if (acts) {
      return Answer.NO;
    }
    BitSet moving = (BitSet) changing.clone();
    for (int world = finished.nextSetBit(0);
        usesDone && world >= 0;
        world = finished.nextSetBit(world + 1)) {
      for (Choice choice : quietInto.get(world)) {
        moving.set(choice.source);
      }
    }
    boolean surelyUnsettled = !moving.isEmpty();
    moving.or(frontier);
    boolean surelySettles = reaching(moving).cardinality() < worlds.size();
    if (surelyUnsettled && surelySettles) {
      return Answer.NO;
    }
    return frontier.isEmpty() ? Answer.YES : Answer.UNSURE;
  }

  /** Whether the values of secret reads can keep the tracks from ever getting another letter. */
  Answer stalls() {
    if (acts) {
      return Answer.NO;
    }
    BitSet forced = new BitSet();
    Deque<Choice> won = new ArrayDeque<>();
    for (Choice choice : choices) {
      if (choice.open == 0) {
        won.add(choice);
      }
    }
    while (!won.isEmpty()) {
      int world = won.remove().source;
      for (Choice choice : forced.get(world) ? List.<Choice>of() : quietInto.get(world)) {
        if (--choice.open == 0) {
          won.add(choice);
        }
      }
      forced.set(world);
    }
    if (forced.get(0)) {
      return frontier.isEmpty() ? Answer.NO : Answer.UNSURE;
    }
    boolean silent =
        frontier.isEmpty() || interpreter.program().steps().stream().noneMatch(Step::acts);
    return allButSecretValuesTried && silent ? Answer.YES : Answer.UNSURE;
  }

  private void expand(int source) {
    World world = worlds.get(source);
    Map<Integer, Choice> spelledOut = new HashMap<>();
    for (Step step : interpreter.pending(world)) {
      Choice choice = spelledOut.get(step.secretChoice());
      for (Move move : moves(step, source)) {
        Transition transition = interpreter.apply(world, move);
        edges++;
        if (transition == null) {
          break;
        }
        if (choice == null || !(step.readsSecret() || step.secretChoice() != Step.NO_CHOICE)) {
          choice = new Choice(source);
          choices.add(choice);
        }
        if (step.secretChoice() != Step.NO_CHOICE) {
          spelledOut.put(step.secretChoice(), choice);
        }
        follow(transition, choice);
      }
    }
  }

  private List<Move> moves(Step step, int source) {
    Place input = step.input();
    if (input == null) {
      return List.of(new Move(step, null));
    }
    Type type = input.variable().type();
    List<Move> moves = new ArrayList<>();
    if (type.size().compareTo(BigInteger.valueOf(LARGEST_TYPE_TRIED_WHOLE)) > 0) {
      frontier.set(source);
      allButSecretValuesTried &= step.readsSecret();
      SampleValues.of(type).forEach(value -> moves.add(new Move(step, value)));
      return moves;
    }
    for (BigInteger number = type.min();
        type.contains(number);
        number = number.add(BigInteger.ONE)) {
      moves.add(new Move(step, type.valueOf(number)));
    }
    return moves;
  }

  private void follow(Transition transition, Choice choice) {
    acts |= transition.action() != null;
    int target = number(transition.after());
    if (addsLetter(transition, tracks)) {
      changing.set(choice.source);
    } else {
      choice.open++;
      quietInto.get(target).add(choice);
    }
  }

  public static boolean addsLetter(Transition transition, List<Track> tracks) {
    for (Track track : tracks) {
      if (transition.letter(track) != null) {
        return true;
      }
    }
    return false;
  }

  private int number(World world) {
    Integer known = numbers.putIfAbsent(world, worlds.size());
    if (known != null) {
      return known;
    }
    finished.set(worlds.size(), world.finished());
    worlds.add(world);
    quietInto.add(new ArrayList<>());
    return worlds.size() - 1;
  }

  /**
   * The worlds that can reach a goal. An edge with a letter starts at a goal, so only quiet edges
   * are followed.
   */
  private BitSet reaching(BitSet goals) {
    BitSet reached = (BitSet) goals.clone();
    Deque<Integer> pending = new ArrayDeque<>(goals.stream().boxed().toList());
    while (!pending.isEmpty()) {
      for (Choice choice : quietInto.get(pending.remove())) {
        if (!reached.get(choice.source)) {
          reached.set(choice.source);
          pending.add(choice.source);
        }
      }
    }
    return reached;
  }
}
