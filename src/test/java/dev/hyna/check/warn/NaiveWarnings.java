package dev.hyna.check.warn;

import dev.hyna.flow.Footprint;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * The warnings as the manual defines them, on all worlds of the whole program, with no regard for
 * speed.
 */
final class NaiveWarnings {
  private final Program program;
  private final Interpreter interpreter;
  private final List<World> initial = new ArrayList<>();
  private final Map<World, List<Transition>> leaving = new LinkedHashMap<>();
  private final Map<World, List<Transition>> arriving = new HashMap<>();
  private final Map<World, Integer> distance = new HashMap<>();

  private NaiveWarnings(Program program) {
    this.program = program;
    this.interpreter = new Interpreter(program);
  }

  /** Null if there are more worlds. The program has at most one secret, which is a scalar. */
  static NaiveWarnings of(Program program, int mostWorlds) {
    NaiveWarnings naive = new NaiveWarnings(program);
    Program.Start start = program.starts().get(0);
    if (program.arbitrary().isEmpty()) {
      naive.initial.add(World.initial(program, start, Map.of()));
    }
    for (Variable secret : program.arbitrary()) {
      for (Value value : values(secret.type())) {
        naive.initial.add(World.initial(program, start, Map.of(new Cell(secret, 0), value)));
      }
    }
    Deque<World> pending = new ArrayDeque<>(naive.initial);
    naive.initial.forEach(world -> naive.distance.put(world, 0));
    while (!pending.isEmpty() && naive.distance.size() <= mostWorlds) {
      World world = pending.remove();
      naive.leaving.put(world, naive.transitions(world));
      for (Transition transition : naive.leaving.get(world)) {
        naive
            .arriving
            .computeIfAbsent(transition.after(), unused -> new ArrayList<>())
            .add(transition);
        if (naive.distance.putIfAbsent(transition.after(), naive.distance.get(world) + 1) == null) {
          pending.add(transition.after());
        }
      }
    }
    return pending.isEmpty() ? naive : null;
  }

  /** The statements and tests that some thread comes to stand before. */
  Set<Span> reachedSpans() {
    return leaving.keySet().stream()
        .flatMap(world -> interpreter.pending(world).stream())
        .map(step -> step.origin().span())
        .collect(Collectors.toSet());
  }

  /** The assignments that some run makes inside an atomic branch, or elsewhere. */
  Set<Span> assignedSpans() {
    Set<Span> spans = new HashSet<>();
    for (World world : leaving.keySet()) {
      for (Step step : interpreter.enabled(world)) {
        if (step.input() == null
            && Value.of(true).equals(interpreter.evaluate(step.guard(), world))) {
          execute(step.effects(), world.slots(), spans);
        }
      }
    }
    return spans;
  }

  /** False where a run error ends the step. */
  private boolean execute(List<Effect> effects, long[] slots, Set<Span> spans) {
    for (Effect effect : effects) {
      World world = new World(program, slots);
      if (effect instanceof Effect.If branch) {
        Value test = interpreter.evaluate(branch.condition(), world);
        if (test == null
            || !execute(
                test.equals(Value.of(true)) ? branch.then() : branch.otherwise(), slots, spans)) {
          return false;
        }
      } else if (effect instanceof Effect.Assign assign) {
        spans.add(assign.span());
        Place target = assign.target();
        Value value = interpreter.evaluate(assign.value(), world);
        if (value == null || interpreter.evaluate(new Expr.Load(target), world) == null) {
          return false;
        }
        int element =
            target.index() == null
                ? 0
                : interpreter.evaluate(target.index(), world).number().intValue();
        slots[target.variable().firstCell() + element] =
            target.variable().type().wrap(value.number()).longValue();
      }
    }
    return true;
  }

  /** For each place of a run error, the length of a shortest run that ends in it. */
  Map<Span, Integer> errors() {
    Map<Span, Integer> lengths = new HashMap<>();
    leaving.values().stream()
        .flatMap(List::stream)
        .filter(transition -> transition.error() != null)
        .forEach(
            failure ->
                lengths.merge(
                    failure.step().origin().span(), distance.get(failure.before()) + 1, Math::min));
    return lengths;
  }

  /** The length of a shortest run into a deadlock, one of all threads if there is such; or -1. */
  int deadlock() {
    return nearest(halted().isEmpty() ? blocked() : halted());
  }

  /**
   * The length of a shortest run into a livelock, or -1.
   *
   * @param testsSecret the steps whose guard counts as a test of a secret
   */
  int livelock(Predicate<Step> testsSecret) {
    Set<World> spinning = endless();
    spinning.removeAll(reaching(blocked()));
    spinning.removeAll(
        reaching(where(world -> interpreter.enabled(world).stream().anyMatch(testsSecret))));
    Set<World> finishing = reaching(where(World::finished));
    spinning.removeIf(
        world ->
            arriving.getOrDefault(world, List.of()).stream()
                .noneMatch(
                    move ->
                        finishing.contains(move.before())
                            && (move.step().input() == null
                                ? !testsSecret.test(move.step())
                                : !move.step().readsSecret())));
    return nearest(spinning);
  }

  /** Whether some thread stands before a step that loads the secret while it holds an input. */
  boolean readsSecret(Variable secret) {
    boolean isWritten =
        program.steps().stream()
            .anyMatch(step -> new Footprint(program, step).writes.get(secret.firstCell()));
    return pairs(
            program.arbitrary().contains(secret) || !isWritten,
            (fresh, transition) ->
                transition.step().readsSecret() || (fresh && !assigns(transition, secret)))
        .stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .anyMatch(
            world ->
                interpreter.pending(world).stream()
                    .anyMatch(
                        step ->
                            step.guard().loadedCells().get(secret.firstCell())
                                || (Value.of(true).equals(interpreter.evaluate(step.guard(), world))
                                    && new Footprint(program, step)
                                        .reads.get(secret.firstCell()))));
  }

  private boolean assigns(Transition transition, Variable secret) {
    return new Footprint(program, transition.step()).writes.get(secret.firstCell());
  }

  /** The clauses that no run takes, of the nodes that some run enters. */
  Set<Span> unusedTransitions(PolicyAutomaton policy) {
    Set<Span> taken = new HashSet<>();
    return pairs(
            policy.initial(),
            (node, transition) -> {
              Hypernode.Edge edge =
                  transition.action() == null ? null : node.edgeFor(transition.action());
              if (edge == null) {
                return node;
              }
              taken.add(edge.span());
              return policy.nodes().get(edge.target());
            })
        .stream()
        .flatMap(pair -> pair.getValue().edges().stream())
        .map(Hypernode.Edge::span)
        .filter(span -> !taken.contains(span))
        .collect(Collectors.toSet());
  }

  /** The reachable pairs of a world and the state of an automaton that watches the run. */
  private <T> Set<Map.Entry<World, T>> pairs(T first, BiFunction<T, Transition, T> next) {
    Set<Map.Entry<World, T>> seen = new HashSet<>();
    Deque<Map.Entry<World, T>> pending = new ArrayDeque<>();
    initial.forEach(world -> pending.add(Map.entry(world, first)));
    while (!pending.isEmpty()) {
      Map.Entry<World, T> pair = pending.remove();
      if (seen.add(pair)) {
        for (Transition transition : leaving.get(pair.getKey())) {
          pending.add(Map.entry(transition.after(), next.apply(pair.getValue(), transition)));
        }
      }
    }
    return seen;
  }

  private Set<World> halted() {
    return where(world -> leaving.get(world).isEmpty() && !world.finished() && !world.crashed());
  }

  private Set<World> endless() {
    Set<World> ending = reaching(where(world -> leaving.get(world).isEmpty()));
    return where(world -> !ending.contains(world));
  }

  private Set<World> blocked() {
    Set<World> blocked = new HashSet<>();
    for (ThreadGraph thread : program.threads()) {
      Set<World> moving =
          reaching(
              where(
                  world ->
                      leaving.get(world).stream()
                          .anyMatch(next -> next.step().thread() == thread.id())));
      for (World world : endless()) {
        if (!moving.contains(world)
            && thread.stepsFrom(world.location(thread.id())).stream()
                .anyMatch(step -> step.origin().kind() == Origin.Kind.WAIT)) {
          blocked.add(world);
        }
      }
    }
    return blocked;
  }

  private Set<World> reaching(Set<World> goal) {
    Set<World> found = new HashSet<>();
    Deque<World> pending = new ArrayDeque<>(goal);
    while (!pending.isEmpty()) {
      World world = pending.remove();
      if (found.add(world)) {
        arriving
            .getOrDefault(world, List.of())
            .forEach(transition -> pending.add(transition.before()));
      }
    }
    return found;
  }

  private Set<World> where(Predicate<World> test) {
    return leaving.keySet().stream().filter(test).collect(Collectors.toCollection(HashSet::new));
  }

  private int nearest(Set<World> worlds) {
    return worlds.stream().mapToInt(distance::get).min().orElse(-1);
  }

  private List<Transition> transitions(World world) {
    List<Transition> all = new ArrayList<>();
    for (Step step : interpreter.enabled(world)) {
      for (Value input :
          step.input() == null
              ? Collections.<Value>singletonList(null)
              : values(step.input().variable().type())) {
        all.add(interpreter.apply(world, new Move(step, input)));
      }
    }
    return all;
  }

  private static List<Value> values(Type type) {
    return LongStream.rangeClosed(type.min().longValue(), type.max().longValue())
        .mapToObj(number -> type.valueOf(BigInteger.valueOf(number)))
        .toList();
  }
}
