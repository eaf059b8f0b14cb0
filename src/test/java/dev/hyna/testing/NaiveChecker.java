package dev.hyna.testing;

import dev.hyna.check.Scope;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The semantics, written down as directly as possible and with no regard for speed: sets of worlds,
 * fixpoints by repetition, and pairs of runs. It shares no code with the engines: even its
 * interpreter is its own.
 */
public final class NaiveChecker {
  /** Thrown for a program that is too large to be checked this way. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private static final int MAX_WORLDS = 1500;
  private static final int MAX_WORK = 400_000;

  private final Map<World, List<Transition>> edges = new LinkedHashMap<>();
  private final Set<World> initial = new LinkedHashSet<>();
  private final Set<World> silent;
  private final Map<Part, Set<World>> ends = new HashMap<>();
  private final Map<Track, Set<World>> stalled = new HashMap<>();
  private final Map<Question, Map<Stage, Integer>> stages = new HashMap<>();
  private final Map<Question, Map<String, Integer>> failures = new HashMap<>();
  private int work;

  public NaiveChecker(Program program) {
    List<Map<Cell, Value>> choices = List.of(Map.of());
    for (Cell cell : program.cells()) {
      if (program.arbitrary().contains(cell.variable())) {
        choices =
            choices.stream()
                .flatMap(
                    chosen ->
                        values(cell.type()).stream()
                            .map(
                                value -> {
                                  Map<Cell, Value> more = new HashMap<>(chosen);
                                  more.put(cell, value);
                                  return more;
                                }))
                .toList();
      }
    }
    for (Program.Start start : program.starts()) {
      choices.forEach(chosen -> initial.add(World.initial(program, start, chosen)));
    }

    initial.removeIf(world -> !NaiveInterpreter.mayStartIn(world));
    for (Deque<World> todo = new ArrayDeque<>(initial); !todo.isEmpty(); ) {
      World world = todo.pop();
      if (edges.putIfAbsent(world, new ArrayList<>()) != null) {
        continue;
      }
      if (edges.size() > MAX_WORLDS) {
        throw new TooLarge();
      }
      for (Step step : program.steps()) {
        if (world.location(step.thread()) != step.from()) {
          continue;
        }
        for (Value input :
            step.input() == null
                ? Collections.<Value>singletonList(null)
                : values(step.input().variable().type())) {
          Transition transition = NaiveInterpreter.take(world, new Move(step, input));
          if (transition != null) {
            edges.get(world).add(transition);
            todo.add(transition.after());
          }
        }
      }
    }
    silent = without(reaching(worldsWith(t -> t.action() != null)));
  }

  /**
   * For each failing {@code policy/node/part}, or {@code policy/node/actions}, the length of a
   * shortest history.
   */
  public Map<String, Integer> failures(List<PolicyAutomaton> policies, Scope scope) {
    Map<String, Integer> all = new TreeMap<>();
    for (PolicyAutomaton policy : policies) {
      all.putAll(
          failures.computeIfAbsent(new Question(policy, scope), unused -> failures(policy, scope)));
    }
    return all;
  }

  private Map<String, Integer> failures(PolicyAutomaton policy, Scope scope) {
    Map<String, Integer> failures = new TreeMap<>();
    stages(policy, scope)
        .forEach(
            (stage, length) -> {
              if (stage.matched < scope.history().size()) {
                return;
              }
              Set<Action> closers = closers(stage.entries);
              if (closers.stream().map(Action::withoutValue).distinct().count() > 1) {
                failures.putIfAbsent(policy + "/" + stage.node + "/actions", length);
              }
              for (Part part : stage.node.parts()) {
                String key = policy + "/" + stage.node + "/" + part;
                if (part.determinism() != null
                    && !failures.containsKey(key)
                    && closers.stream()
                        .anyMatch(
                            closer ->
                                (scope.closer() == null || scope.closer().equals(closer))
                                    && fails(part, stage.entries, closer))) {
                  failures.put(key, length);
                }
              }
            });
    return failures;
  }

  public Set<Hypernode> reachedNodes(PolicyAutomaton policy) {
    return stages(policy, Scope.ALL).keySet().stream().map(Stage::node).collect(Collectors.toSet());
  }

  public boolean canFinish() {
    return edges.keySet().stream().anyMatch(World::finished);
  }

  public boolean canDeadlock() {
    return edges.keySet().stream()
        .anyMatch(w -> edges.get(w).isEmpty() && !w.finished() && !w.crashed());
  }

  /** The lines at which a run error can occur. */
  public Set<Integer> runErrorLines() {
    return edges.values().stream()
        .flatMap(List::stream)
        .filter(t -> t.error() != null)
        .map(t -> t.step().origin().span().line())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  public boolean varies(Track track) {
    return !worldsWith(t -> t.letter(track) != null).isEmpty()
        || (track instanceof Track.Cells cells
            && initial.stream().map(w -> w.letter(cells)).distinct().count() > 1);
  }

  public boolean isSilent(World world) {
    return silent.contains(world);
  }

  /** Whether {@code end} closes a segment in this world, for this part. */
  public boolean isEnd(Part part, World world) {
    return ends.computeIfAbsent(
            part,
            unused -> {
              Set<World> settled =
                  without(
                      reaching(
                          worldsWith(
                              t ->
                                  part.formula().tracks().stream()
                                          .anyMatch(track -> t.letter(track) != null)
                                      || (part.formula().usesDone() && t.after().finished()))));
              settled.retainAll(silent);
              Set<World> canSettle = reaching(settled);
              return silent.stream()
                  .filter(w -> settled.contains(w) || !canSettle.contains(w))
                  .collect(Collectors.toSet());
            })
        .contains(world);
  }

  /** Whether the world is stalled, in a program that can never finish. */
  public boolean isStalled(Track track, World world) {
    return stalled
        .computeIfAbsent(
            track,
            unused -> {
              Set<World> kept =
                  new HashSet<>(
                      edges.keySet().stream().anyMatch(World::finished) ? Set.of() : silent);
              Predicate<Transition> stalls =
                  t -> t.letter(track) == null && kept.contains(t.after());
              while (kept.removeAll(
                  kept.stream()
                      .filter(
                          w ->
                              !edges.get(w).stream()
                                  .allMatch(t -> alternatives(t).anyMatch(stalls)))
                      .collect(Collectors.toSet()))) {
                spend(kept.size() / 16);
              }
              return kept;
            })
        .contains(world);
  }

  /** What a secret could make of a transition instead. */
  private Stream<Transition> alternatives(Transition t) {
    if (t.step().secretChoice() != Step.NO_CHOICE) {
      return edges.get(t.before()).stream()
          .filter(other -> other.step().secretChoice() == t.step().secretChoice());
    }
    return t.step().readsSecret()
        ? edges.get(t.before()).stream().filter(other -> other.step().equals(t.step()))
        : Stream.of(t);
  }

  private record Stage(Hypernode node, int matched, Set<World> entries) {}

  private record Question(PolicyAutomaton policy, Scope scope) {}

  private Map<Stage, Integer> stages(PolicyAutomaton policy, Scope scope) {
    return stages.computeIfAbsent(new Question(policy, scope), unused -> walk(policy, scope));
  }

  private Map<Stage, Integer> walk(PolicyAutomaton policy, Scope scope) {
    Map<Stage, Integer> lengths = new LinkedHashMap<>();
    for (Set<World> entries :
        scope.sameStart() ? initial.stream().map(Set::of).toList() : List.of(initial)) {
      lengths.put(new Stage(policy.initial(), 0, entries), 0);
    }
    for (Deque<Stage> todo = new ArrayDeque<>(lengths.keySet()); !todo.isEmpty(); ) {
      Stage stage = todo.pop();
      Map<Action, Set<World>> after = new LinkedHashMap<>();
      leaving(closure(stage.entries))
          .filter(t -> t.action() != null)
          .forEach(t -> after.computeIfAbsent(t.action(), a -> new HashSet<>()).add(t.after()));
      boolean free = stage.matched == scope.history().size();
      after.forEach(
          (action, entries) -> {
            Stage next =
                new Stage(
                    policy.next(stage.node, action),
                    free ? stage.matched : stage.matched + 1,
                    entries);
            if ((free ? scope.closer() == null : scope.history().get(stage.matched).matches(action))
                && lengths.putIfAbsent(next, lengths.get(stage) + 1) == null) {
              todo.add(next);
            }
          });
    }
    return lengths;
  }

  private Set<Action> closers(Set<World> entries) {
    Set<World> region = closure(entries);
    Set<Action> closers =
        leaving(region)
            .filter(t -> t.action() != null)
            .map(t -> t.action().asCloser())
            .collect(Collectors.toSet());
    if (region.stream().anyMatch(silent::contains)) {
      closers.add(Action.END);
    }
    return closers;
  }

  private record Pair(World p, World q) {}

  /** A transition as one track sees it. The letter is null where it adds none. */
  private record Spelled(Letter letter, World after) {}

  /** Walks all pairs of worlds that two segments reach with the same word. */
  private boolean fails(Part part, Set<World> entries, Action closer) {
    Track track = part.determinism().track();
    Formula.Form form = part.determinism().form();
    Set<World> region = closure(entries);
    Set<World> closing =
        region.stream()
            .filter(
                w ->
                    closer.isEnd()
                        ? isEnd(part, w)
                        : edges.get(w).stream()
                            .anyMatch(
                                t -> t.action() != null && t.action().asCloser().equals(closer)))
            .collect(Collectors.toSet());
    Set<World> alive = reaching(closing, region);
    Deque<Pair> todo = new ArrayDeque<>();
    for (World p : entries) {
      for (World q : entries) {
        if (alive.contains(p) && alive.contains(q)) {
          if (track instanceof Track.Cells cells && !p.letter(cells).equals(q.letter(cells))) {
            return true;
          }
          todo.add(new Pair(p, q));
        }
      }
    }
    Map<World, List<Spelled>> inside = new HashMap<>();
    alive.forEach(
        w ->
            inside.put(
                w,
                edges.get(w).stream()
                    .filter(t -> t.action() == null && alive.contains(t.after()))
                    .map(t -> new Spelled(t.letter(track), t.after()))
                    .toList()));
    if (inside.values().stream().flatMap(List::stream).allMatch(t -> t.letter == null)) {
      return false;
    }
    for (Set<Pair> seen = new HashSet<>(); !todo.isEmpty(); ) {
      Pair pair = todo.pop();
      if (!seen.add(pair)) {
        continue;
      }
      spend(1);
      boolean done = !closer.isEnd() || pair.p.finished();
      boolean mustNotBeExtended =
          (closing.contains(pair.p)
                  && (form == Formula.Form.STRICT || (form != Formula.Form.OD && done)))
              || (form == Formula.Form.NONINTERFERENCE
                  && closer.isEnd()
                  && isStalled(track, pair.p));
      List<Spelled> fromP = inside.get(pair.p);
      fromP.stream()
          .filter(t -> t.letter == null)
          .forEach(t -> todo.add(new Pair(t.after, pair.q)));
      for (Spelled ofQ : inside.get(pair.q)) {
        if (ofQ.letter == null) {
          todo.add(new Pair(pair.p, ofQ.after));
          continue;
        }
        if (mustNotBeExtended) {
          return true;
        }
        for (Spelled ofP : fromP) {
          if (ofQ.letter.equals(ofP.letter)) {
            todo.add(new Pair(ofP.after, ofQ.after));
          } else if (ofP.letter != null) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private Stream<Transition> leaving(Set<World> worlds) {
    return worlds.stream().flatMap(w -> edges.get(w).stream());
  }

  private Set<World> closure(Set<World> entries) {
    Set<World> reached = new HashSet<>(entries);
    for (Set<World> fresh = entries; !fresh.isEmpty(); reached.addAll(fresh)) {
      spend(fresh.size());
      fresh =
          leaving(fresh)
              .filter(t -> t.action() == null && !reached.contains(t.after()))
              .map(Transition::after)
              .collect(Collectors.toSet());
    }
    return reached;
  }

  private Set<World> reaching(Set<World> goals) {
    return reaching(goals, edges.keySet());
  }

  private Set<World> reaching(Set<World> goals, Set<World> within) {
    Set<World> reached = new HashSet<>(goals);
    while (reached.addAll(
        within.stream()
            .filter(
                w ->
                    !reached.contains(w)
                        && edges.get(w).stream()
                            .anyMatch(t -> t.action() == null && reached.contains(t.after())))
            .toList())) {
      spend(within.size() / 4);
    }
    return reached;
  }

  private Set<World> worldsWith(Predicate<Transition> test) {
    return leaving(edges.keySet()).filter(test).map(Transition::before).collect(Collectors.toSet());
  }

  private Set<World> without(Set<World> worlds) {
    return edges.keySet().stream().filter(w -> !worlds.contains(w)).collect(Collectors.toSet());
  }

  private void spend(int amount) {
    work += amount;
    if (work > MAX_WORK) {
      throw new TooLarge();
    }
  }

  private static List<Value> values(Type type) {
    return IntStream.range(0, type.size().intValueExact())
        .mapToObj(i -> type.valueOf(type.min().add(BigInteger.valueOf(i))))
        .toList();
  }
}
