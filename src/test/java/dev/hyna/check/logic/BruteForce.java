package dev.hyna.check.logic;

import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Program;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates formulas as the definitions read: it lists the words of every segment and tries every
 * tuple. Later actions are followed forwards, unlike in the checker. Words are cut after some
 * letters, and an answer that depends on the rest is unknown.
 */
final class BruteForce {
  enum Truth {
    FALSE,
    UNKNOWN,
    TRUE;

    static Truth of(boolean value) {
      return value ? TRUE : FALSE;
    }

    Truth not() {
      return this == UNKNOWN ? UNKNOWN : of(this == FALSE);
    }

    Truth and(Truth other) {
      return compareTo(other) < 0 ? this : other;
    }
  }

  /**
   * The lengths of the shortest histories at which a part is not true, and false; null where there
   * is none.
   */
  record Expected(@Nullable Integer doubtful, @Nullable Integer failing) {}

  private static final Letter MORE = new Letter(List.of());
  private static final int MOST_WORK = 300_000;

  private record Spelled(Map<Track, List<Letter>> words, boolean done) {}

  private record Position(int world, Map<Track, List<Letter>> words) {}

  private record Stage(Hypernode node, Set<Integer> entries) {}

  /**
   * @param positions every world of the region with the words that lead to it
   */
  private record Slice(Set<Spelled> segments, Set<Position> positions, boolean isFinal) {}

  private final WorldGraph graph;
  private final List<World> worlds;
  private final NaiveChecker naive;
  private final int longest;
  private int work;

  BruteForce(Program program, int longest) {
    this.naive = new NaiveChecker(program);
    this.graph = WorldGraph.explore(program, Budget.unlimited());
    this.worlds = IntStream.range(0, graph.size()).mapToObj(graph::world).toList();
    this.longest = longest;
  }

  Expected expected(PolicyAutomaton policy, Hypernode node, Part part) {
    Integer doubtful = null;
    Map<Stage, Integer> lengths = new HashMap<>(Map.of(new Stage(policy.initial(), initial()), 0));
    for (Deque<Stage> todo = new ArrayDeque<>(lengths.keySet()); !todo.isEmpty(); ) {
      Stage stage = todo.pop();
      Truth truth = stage.node().equals(node) ? truth(part, stage.entries()) : Truth.TRUE;
      doubtful = doubtful == null && truth != Truth.TRUE ? lengths.get(stage) : doubtful;
      if (truth == Truth.FALSE) {
        return new Expected(doubtful, lengths.get(stage));
      }
      after(stage.entries(), action -> action)
          .forEach(
              (action, entries) -> {
                Stage next = new Stage(policy.next(stage.node(), action), entries);
                if (lengths.putIfAbsent(next, lengths.get(stage) + 1) == null) {
                  todo.add(next);
                }
              });
    }
    return new Expected(doubtful, null);
  }

  /** Whether a run's last world closes a segment for the part, or is stalled. */
  boolean mayEnd(Part part, World world) {
    return naive.isEnd(part, world)
        || part.formula().tracks().stream().anyMatch(track -> naive.isStalled(track, world));
  }

  private Set<Integer> initial() {
    return IntStream.range(0, graph.initialCount()).boxed().collect(Collectors.toSet());
  }

  private Truth truth(Part part, Set<Integer> entries) {
    Set<Position> positions = positions(part.formula().tracks(), entries);
    Set<Integer> region = closure(entries);
    Set<Integer> ends =
        region.stream()
            .filter(world -> naive.isEnd(part, worlds.get(world)))
            .collect(Collectors.toSet());
    Truth truth =
        ends.isEmpty() ? Truth.TRUE : value(part.formula(), slice(positions, ends, true), Map.of());
    for (Set<Integer> exits : thinnings(region)) {
      truth = truth.and(value(part.formula(), slice(positions, exits, false), Map.of()));
    }
    return truth;
  }

  private Slice slice(Set<Position> positions, Set<Integer> closing, boolean isFinal) {
    return new Slice(
        positions.stream()
            .filter(at -> closing.contains(at.world()))
            .map(at -> new Spelled(at.words(), !isFinal || worlds.get(at.world()).finished()))
            .collect(Collectors.toSet()),
        positions,
        isFinal);
  }

  /**
   * For every sequence of closers, the worlds that take its first one and can go on with the rest.
   */
  private Set<Set<Integer>> thinnings(Set<Integer> region) {
    Map<Action, Map<Integer, Set<Integer>>> first = new HashMap<>();
    for (int world : region) {
      for (int edge : edges(world, true)) {
        first
            .computeIfAbsent(action(edge).asCloser(), a -> new HashMap<>())
            .computeIfAbsent(world, w -> new HashSet<>())
            .add(graph.target(edge));
      }
    }
    Set<Set<Integer>> thinnings = new HashSet<>();
    Set<Map<Integer, Set<Integer>>> seen = new HashSet<>(first.values());
    for (Deque<Map<Integer, Set<Integer>>> todo = new ArrayDeque<>(seen); !todo.isEmpty(); ) {
      Map<Integer, Set<Integer>> futures = todo.pop();
      thinnings.add(futures.keySet());
      thinnings.add(
          futures.keySet().stream()
              .filter(
                  exit ->
                      closure(futures.get(exit)).stream()
                          .map(worlds::get)
                          .anyMatch(naive::isSilent))
              .collect(Collectors.toSet()));
      Map<Action, Map<Integer, Set<Integer>>> next = new HashMap<>();
      futures.forEach(
          (exit, now) ->
              after(now, Action::asCloser)
                  .forEach(
                      (action, then) ->
                          next.computeIfAbsent(action, a -> new HashMap<>()).put(exit, then)));
      next.values().stream().filter(seen::add).forEach(todo::add);
    }
    thinnings.remove(Set.<Integer>of());
    return thinnings;
  }

  private Truth value(Formula formula, Slice slice, Map<String, Spelled> runs) {
    spend();
    if (formula instanceof Formula.Not not) {
      return value(not.operand(), slice, runs).not();
    } else if (formula instanceof Formula.And and) {
      return value(and.left(), slice, runs).and(value(and.right(), slice, runs));
    } else if (formula instanceof Formula.Or or) {
      return value(or.left(), slice, runs).not().and(value(or.right(), slice, runs).not()).not();
    } else if (formula instanceof Formula.Forall forall) {
      return all(
          slice.segments(), run -> value(forall.body(), slice, with(runs, forall.run(), run)));
    } else if (formula instanceof Formula.Exists exists) {
      return all(
              slice.segments(),
              run -> value(exists.body(), slice, with(runs, exists.run(), run)).not())
          .not();
    } else if (formula instanceof Formula.Prefix prefix) {
      return prefix(word(prefix.left(), runs), word(prefix.right(), runs));
    } else if (formula instanceof Formula.Equal equal) {
      return prefix(word(equal.left(), runs), word(equal.right(), runs))
          .and(prefix(word(equal.right(), runs), word(equal.left(), runs)));
    } else if (formula instanceof Formula.Done done) {
      return Truth.of(runs.get(done.run()).done());
    } else if (formula instanceof Formula.Determinism builtIn) {
      return determinism(builtIn.form(), builtIn.track(), slice);
    }
    return Truth.of(((Formula.Truth) formula).value());
  }

  private Truth determinism(Formula.Form form, Track track, Slice slice) {
    Truth pairs =
        all(
            slice.segments(),
            p ->
                all(
                    slice.segments(),
                    q -> {
                      Truth forward = prefix(p.words().get(track), q.words().get(track));
                      boolean mayBeShorter =
                          form == Formula.Form.OD || (form != Formula.Form.STRICT && !q.done());
                      return mayBeShorter
                          ? forward
                              .not()
                              .and(prefix(q.words().get(track), p.words().get(track)).not())
                              .not()
                          : forward;
                    }));
    if (form != Formula.Form.NONINTERFERENCE || !slice.isFinal()) {
      return pairs;
    }
    Set<List<Letter>> stalled =
        slice.positions().stream()
            .filter(at -> naive.isStalled(track, worlds.get(at.world())))
            .map(at -> at.words().get(track))
            .collect(Collectors.toSet());
    return pairs.and(
        all(
            stalled,
            word ->
                all(
                    slice.segments(),
                    q ->
                        prefix(word, q.words().get(track))
                            .and(prefix(q.words().get(track), word).not())
                            .not())));
  }

  private <T> Truth all(Set<T> items, Function<T, Truth> test) {
    Truth truth = Truth.TRUE;
    for (Iterator<T> rest = items.iterator(); rest.hasNext() && truth != Truth.FALSE; spend()) {
      truth = truth.and(test.apply(rest.next()));
    }
    return truth;
  }

  private static Truth prefix(List<Letter> left, List<Letter> right) {
    boolean prefix = left.size() <= right.size() && right.subList(0, left.size()).equals(left);
    return prefix && left.contains(MORE) ? Truth.UNKNOWN : Truth.of(prefix);
  }

  private static List<Letter> word(Formula.Word word, Map<String, Spelled> runs) {
    return runs.get(word.run()).words().get(word.track());
  }

  private static Map<String, Spelled> with(Map<String, Spelled> runs, String name, Spelled run) {
    Map<String, Spelled> more = new HashMap<>(runs);
    more.put(name, run);
    return more;
  }

  private Set<Position> positions(List<Track> tracks, Set<Integer> entries) {
    Set<Position> seen = new HashSet<>();
    for (int entry : entries) {
      seen.add(
          new Position(
              entry,
              tracks.stream()
                  .collect(
                      Collectors.toMap(
                          track -> track,
                          track ->
                              track instanceof Track.Cells cells
                                  ? List.of(worlds.get(entry).letter(cells))
                                  : List.of()))));
    }
    for (Deque<Position> todo = new ArrayDeque<>(seen); !todo.isEmpty(); ) {
      Position at = todo.pop();
      for (int edge : edges(at.world(), false)) {
        Transition step =
            new Transition(
                worlds.get(at.world()),
                new Move(graph.step(edge), null),
                worlds.get(graph.target(edge)),
                null,
                graph.output(edge),
                null);
        Map<Track, List<Letter>> words = new HashMap<>();
        at.words().forEach((track, word) -> words.put(track, extended(word, step.letter(track))));
        Position next = new Position(graph.target(edge), words);
        work += 10;
        if (seen.add(next)) {
          todo.add(next);
        }
      }
    }
    return seen;
  }

  private List<Letter> extended(List<Letter> word, @Nullable Letter letter) {
    return letter == null || word.size() > longest
        ? word
        : Stream.concat(word.stream(), Stream.of(word.size() == longest ? MORE : letter)).toList();
  }

  private Map<Action, Set<Integer>> after(Set<Integer> entries, UnaryOperator<Action> seenAs) {
    Map<Action, Set<Integer>> after = new HashMap<>();
    for (int world : closure(entries)) {
      for (int edge : edges(world, true)) {
        after
            .computeIfAbsent(seenAs.apply(action(edge)), a -> new HashSet<>())
            .add(graph.target(edge));
      }
    }
    return after;
  }

  private Set<Integer> closure(Set<Integer> entries) {
    Set<Integer> seen = new HashSet<>(entries);
    for (Deque<Integer> todo = new ArrayDeque<>(seen); !todo.isEmpty(); ) {
      Arrays.stream(edges(todo.pop(), false))
          .map(graph::target)
          .filter(seen::add)
          .forEach(todo::add);
    }
    return seen;
  }

  private int[] edges(int world, boolean acting) {
    spend();
    return IntStream.range(graph.firstEdge(world), graph.firstEdge(world + 1))
        .filter(edge -> graph.acts(edge) == acting)
        .toArray();
  }

  private Action action(int edge) {
    return graph.action(graph.actionNumber(edge));
  }

  private void spend() {
    if (++work > MOST_WORK) {
      throw new NaiveChecker.TooLarge();
    }
  }
}
