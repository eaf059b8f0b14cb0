package dev.hyna.check.secrecy;

import dev.hyna.check.Scheduling;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Clock;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Origin;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The definitions of the observers, followed with no regard for speed: for each secret, list all
 * states, solve the silent steps with a dense matrix, and list all views up to a length. It shares
 * only the interpreter with the product.
 */
public final class NaiveViews {
  private static final int MOST_STATES = 160;

  /** Thrown for a program with more states, or with more secret reads, than this class takes. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private record State(World world, Hypernode node, int mover, int reads, List<String> pending) {}

  private final Program program;
  private final PolicyAutomaton policy;
  private final Definition definition;
  private final Scheduling scheduling;
  private final Interpreter interpreter;
  private final Map<String, Action> actions = new HashMap<>();

  /** For each secret, the probability of each view so far, up to the length. */
  public final List<Map<List<String>, BigFraction>> views = new ArrayList<>();

  /** A program may read at most one secret variable, a boolean, at most twice. */
  public NaiveViews(
      Program program,
      PolicyAutomaton policy,
      Definition definition,
      Scheduling scheduling,
      int length) {
    this.program = program;
    this.policy = policy;
    this.definition = definition;
    this.scheduling = scheduling;
    this.interpreter = new Interpreter(program);
    List<Map<Cell, Value>> initials = List.of(Map.of());
    for (Variable secret : program.arbitrary()) {
      for (Cell cell : secret.cells()) {
        List<Map<Cell, Value>> longer = new ArrayList<>();
        for (Map<Cell, Value> initial : initials) {
          for (Value value : values(cell.type())) {
            longer.add(new HashMap<>(initial));
            longer.get(longer.size() - 1).put(cell, value);
          }
        }
        initials = longer;
      }
    }
    int streams = program.steps().stream().anyMatch(Step::readsSecret) ? 4 : 1;
    for (Map<Cell, Value> initial : initials) {
      for (int stream = 0; stream < streams; stream++) {
        views.add(
            viewsOf(World.initial(program, program.starts().get(0), initial), stream, length));
      }
    }
  }

  private static List<Value> values(Type type) {
    return IntStream.rangeClosed(type.min().intValue(), type.max().intValue())
        .mapToObj(number -> type.valueOf(BigInteger.valueOf(number)))
        .toList();
  }

  private Map<List<String>, BigFraction> viewsOf(World initial, int stream, int length) {
    List<State> states =
        new ArrayList<>(
            List.of(
                settled(initial, policy.initial(), -1, 0, snapshot(policy.initial(), initial))));
    List<Map<Integer, BigFraction>> edges = new ArrayList<>();
    for (int i = 0; i < states.size(); i++) {
      Map<Integer, BigFraction> row = new HashMap<>();
      successors(states.get(i), stream)
          .forEach(
              (next, chance) -> {
                if (!states.contains(next)) {
                  states.add(next);
                }
                row.put(states.indexOf(next), chance);
              });
      edges.add(row);
      if (states.size() > MOST_STATES) {
        throw new TooLarge();
      }
    }
    // Gauss-Jordan: afterwards, a silent state leads only to states that show an event.
    for (int k = 0; k < states.size(); k++) {
      if (states.get(k).pending().isEmpty()) {
        Map<Integer, BigFraction> pivot = edges.get(k);
        BigFraction leaves =
            BigFraction.ONE.subtract(Objects.requireNonNullElse(pivot.remove(k), BigFraction.ZERO));
        pivot.replaceAll((to, chance) -> chance.divide(leaves));
        for (int i = 0; i < states.size(); i++) {
          Map<Integer, BigFraction> row = edges.get(i);
          BigFraction into = states.get(i).pending().isEmpty() ? row.remove(k) : null;
          if (into != null) {
            pivot.forEach((to, chance) -> row.merge(to, into.multiply(chance), BigFraction::add));
          }
        }
      }
    }
    Map<List<String>, BigFraction> all = new HashMap<>(Map.of(List.of(), BigFraction.ONE));
    Map<List<String>, Map<Integer, BigFraction>> level =
        Map.of(List.of(), Map.of(0, BigFraction.ONE));
    for (int depth = 0; depth < length; depth++) {
      Map<List<String>, Map<Integer, BigFraction>> next = new HashMap<>();
      level.forEach(
          (view, weights) ->
              weights.forEach(
                  (from, weight) ->
                      (states.get(from).pending().isEmpty()
                              ? edges.get(from)
                              : Map.of(from, BigFraction.ONE))
                          .forEach(
                              (showing, chance) -> {
                                List<String> longer = new ArrayList<>(view);
                                longer.add(states.get(showing).pending().get(0));
                                all.merge(longer, weight.multiply(chance), BigFraction::add);
                                next.computeIfAbsent(longer, unused -> new HashMap<>())
                                    .merge(
                                        edges.get(showing).keySet().iterator().next(),
                                        weight.multiply(chance),
                                        BigFraction::add);
                              })));
      level = next;
      if (all.size() > 1500) {
        throw new TooLarge();
      }
    }
    return all;
  }

  private Map<State, BigFraction> successors(State state, int stream) {
    Map<State, BigFraction> next = new HashMap<>();
    if (!state.pending().isEmpty()) {
      List<String> rest = state.pending().subList(1, state.pending().size());
      return Map.of(
          new State(state.world(), state.node(), state.mover(), state.reads(), rest),
          BigFraction.ONE);
    }
    List<Step> enabled = new ArrayList<>(interpreter.enabled(state.world()));
    boolean turns = scheduling == Scheduling.ROUND_ROBIN;
    if (turns && !enabled.isEmpty()) {
      enabled.sort(Comparator.comparingInt(step -> place(step.thread())));
      int last = state.mover() < 0 ? -1 : place(state.mover());
      enabled =
          List.of(
              enabled.stream()
                  .filter(step -> place(step.thread()) > last)
                  .findFirst()
                  .orElse(enabled.get(0)));
    }
    for (Step step : enabled) {
      Effect.Read read = step.read();
      if (step.readsSecret() && state.reads() == 2) {
        throw new TooLarge();
      }
      List<Value> inputs =
          read == null
              ? Collections.singletonList(null)
              : step.readsSecret()
                  ? List.of(Value.of((stream >> state.reads() & 1) == 1))
                  : values(read.target().variable().type());
      for (Value input : inputs) {
        BigFraction chance = BigFraction.of(1, enabled.size());
        if (read != null && read.odds() != null) {
          Type type = read.target().variable().type();
          chance =
              chance.multiply(
                  BigFraction.of(read.odds().weight(type, input), read.odds().total(type)));
        }
        Transition transition = interpreter.apply(state.world(), new Move(step, input));
        Hypernode node =
            transition.action() == null
                ? state.node()
                : policy.next(state.node(), transition.action());
        next.merge(
            settled(
                transition.after(),
                node,
                turns ? step.thread() : -1,
                state.reads() + (step.readsSecret() ? 1 : 0),
                events(state.node(), node, transition)),
            chance,
            BigFraction::add);
      }
    }
    return next;
  }

  /** Orders threads by where their text begins. That does not do for threads inside copies. */
  private int place(int thread) {
    return thread == 0
        ? 0
        : thread
            + 100
                * program.threads().get(thread).steps().stream()
                    .mapToInt(step -> step.origin().span().start())
                    .min()
                    .orElse(0);
  }

  private State settled(World world, Hypernode node, int mover, int reads, List<String> events) {
    for (Step step : interpreter.enabled(world)) {
      if (step.origin().kind() == Origin.Kind.CONTROL) {
        return settled(
            interpreter.apply(world, new Move(step, null)).after(), node, mover, reads, events);
      }
    }
    return new State(
        world,
        node,
        mover,
        reads,
        world.finished() ? Stream.concat(events.stream(), Stream.of("done")).toList() : events);
  }

  private List<Formula.Secrecy> builtIns(Hypernode node) {
    return node.parts().stream()
        .map(Part::secrecy)
        .filter(one -> one != null && one.definition() == definition)
        .toList();
  }

  private List<Track> tracks(Hypernode node) {
    return builtIns(node).stream().flatMap(one -> one.tracks().stream()).toList();
  }

  private List<String> snapshot(Hypernode node, World world) {
    String values =
        tracks(node).stream()
            .filter(Track.Cells.class::isInstance)
            .flatMap(track -> ((Track.Cells) track).cells().stream())
            .distinct()
            .map(cell -> cell + " = " + world.value(cell))
            .collect(Collectors.joining(" & "));
    return values.isEmpty() ? List.of() : List.of(values);
  }

  private List<String> events(Hypernode node, Hypernode next, Transition transition) {
    List<String> events = new ArrayList<>();
    if (transition.error() != null) {
      return events;
    }
    Step step = transition.step();
    if (builtIns(node).stream().anyMatch(one -> one.clock() == Clock.CONTROL)) {
      // The random programs index arrays only where the index is evaluated, and on the world
      // before.
      List<Value> indexes = new ArrayList<>();
      Consumer<Place> note =
          place ->
              indexes.add(
                  place.index() == null
                      ? null
                      : interpreter.evaluate(place.index(), transition.before()));
      step.forEachExpr(expr -> expr.forEachLoad(note));
      Effects.forEachTarget(step.effects(), note);
      events.add("at " + step.thread() + ":" + step.from() + indexes);
    } else if (builtIns(node).stream().anyMatch(one -> one.clock() == Clock.TIME)) {
      events.add("step");
    }
    if (transition.action() != null) {
      actions.put(transition.action().toString(), transition.action());
      events.add(step.read() == null ? events.size() : 0, transition.action().toString());
      events.addAll(snapshot(next, transition.after()));
    } else if (transition.output() != null
        && tracks(node).contains(new Track.Outputs(transition.output().channel()))) {
      events.add(transition.output().channel() + ": " + transition.output().value());
    } else if (!snapshot(node, transition.before()).equals(snapshot(node, transition.after()))) {
      events.addAll(snapshot(node, transition.after()));
    }
    return events;
  }

  /** The action that an event stands for; null if it is none. */
  public Action action(String event) {
    return actions.get(event);
  }

  /** For each view, the different tables of what comes next, over the secrets that produce it. */
  Map<List<String>, Set<Map<String, BigFraction>>> tables(int length) {
    Map<List<String>, Set<Map<String, BigFraction>>> tables = new HashMap<>();
    for (Map<List<String>, BigFraction> own : views) {
      Map<List<String>, Map<String, BigFraction>> next = new HashMap<>();
      own.keySet().stream()
          .filter(view -> view.size() < length)
          .forEach(view -> next.put(view, new HashMap<>()));
      own.forEach(
          (view, chance) -> {
            if (!view.isEmpty()) {
              List<String> before = view.subList(0, view.size() - 1);
              String last = view.get(before.size());
              next.get(before)
                  .merge(
                      actions.containsKey(last) ? actions.get(last).asCloser().toString() : last,
                      definition.needsOdds() ? chance.divide(own.get(before)) : BigFraction.ONE,
                      (a, b) -> definition.needsOdds() ? a.add(b) : a);
            }
          });
      next.forEach(
          (view, table) -> tables.computeIfAbsent(view, unused -> new HashSet<>()).add(table));
    }
    tables.keySet().removeIf(view -> builtIns(nodeAfter(view)).isEmpty());
    return tables;
  }

  private Hypernode nodeAfter(List<String> view) {
    Hypernode node = policy.initial();
    for (String event : view) {
      node = actions.containsKey(event) ? policy.next(node, actions.get(event)) : node;
    }
    return node;
  }
}
