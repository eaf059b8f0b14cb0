package dev.hyna.check.measure;

import dev.hyna.check.symbolic.DiagramStep;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.check.view.SymbolicSecret;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.flow.FlowGraph;
import dev.hyna.policy.Clock;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All views of a program with one thread and no draw, as functions of the secret and the public
 * inputs. This is symbolic execution on binary decision diagrams. Paths that come to one place with
 * the same kinds of events are merged, so a loop over the bits of a secret has one path.
 */
final class SymbolicViews {
  /**
   * An event.
   *
   * @param kind events of different kinds differ, and those of one kind have as many bits
   * @param chosen the value of a public input; else empty
   */
  record SymbolicEvent(Object kind, IntList bits, IntList chosen) {}

  /** The view of all secrets and inputs that satisfy a condition. */
  record SymbolicView(int condition, List<SymbolicEvent> events) {}

  /** Paths with the same key are merged. */
  private record Key(int location, List<Object> kinds, Map<Variable, Integer> reads) {}

  private record Branch(Key key, int rounds, List<IntList> cells, SymbolicView view) {}

  private final ViewedProgram viewed;
  private final SymbolicSecret secret;
  private final Bdd bdd;
  private final Budget budget;
  private final FlowGraph flow;
  private final BitSet seen;

  private final int width;
  private final Map<Key, Branch> waiting = new LinkedHashMap<>();
  private final Map<List<Object>, SymbolicView> ended = new LinkedHashMap<>();
  private final Set<List<Object>> looped = new HashSet<>();

  private SymbolicViews(ViewedProgram viewed, SymbolicSecret secret, Budget budget) {
    this.viewed = viewed;
    this.secret = secret;
    this.bdd = secret.bdd;
    this.budget = budget;
    this.flow = new FlowGraph(viewed.program().threads().get(0), budget);
    this.seen = viewed.viewer().cells();

    this.width =
        viewed.program().steps().stream()
            .flatMap(
                step ->
                    step.effects().stream().filter(effect -> !(effect instanceof Effect.Assign)))
            .flatMap(effect -> Effects.operandsOf(effect).stream())
            .mapToInt(
                value ->
                    Math.max(value.type().min().bitLength(), value.type().max().bitLength()) + 1)
            .max()
            .orElse(1);
  }

  /** No two of them have the same kinds of events. */
  static List<SymbolicView> of(ViewedProgram viewed, SymbolicSecret secret, Budget budget) {
    return new SymbolicViews(viewed, secret, budget).run();
  }

  private List<SymbolicView> run() {
    List<SymbolicEvent> first = List.of(values(secret.startCells()));
    arrive(
        flow.thread.entry(), Map.of(), 0, secret.startCells(), new SymbolicView(Bdd.TRUE, first));
    // All paths finish a round of a loop before any begins the next, so that they meet.
    Comparator<Branch> earliest =
        Comparator.comparingInt(Branch::rounds)
            .thenComparingInt(branch -> flow.rank(branch.key().location()));
    while (!waiting.isEmpty()) {
      budget.spend(5L * waiting.size());
      Branch branch = Collections.min(waiting.values(), earliest);
      waiting.remove(branch.key());
      int moving = Bdd.FALSE;
      for (Step step : flow.stepsFrom(branch.key().location())) {
        moving = bdd.or(moving, take(branch, step));
      }
      end(new SymbolicView(bdd.without(branch.view().condition(), moving), branch.view().events()));
    }
    return List.copyOf(ended.values());
  }

  /** Returns where the step is taken without a run error. */
  private int take(Branch branch, Step step) {
    budget.spend(50L + 10L * branch.cells().size() + 20L * branch.view().events().size());
    Map<Variable, Integer> reads = new HashMap<>(branch.key().reads());
    Effect.Read read = step.read();
    IntList input = IntList.of();
    if (read != null) {
      Variable target = read.target().variable();
      input =
          read.acts() || viewed.streams().contains(target)
              ? secret.read(target, reads.merge(target, 1, Integer::sum) - 1)
              : DiagramStep.constant(target.type(), target.type().defaultValue().number());
    }
    DiagramStep taken =
        secret.take(
            step, branch.cells(), IntList.of(step.from()), branch.view().condition(), input);
    List<IntList> cells = secret.cellsAfter(taken);
    List<SymbolicEvent> events = new ArrayList<>(branch.view().events());
    if (viewed.viewer().clock() != Clock.NONE && viewed.counting().counts(step)) {
      events.add(new SymbolicEvent("tick", IntList.of(), IntList.of()));
    }
    for (Effect effect : taken.passes() == Bdd.FALSE ? List.<Effect>of() : step.effects()) {
      if (effect instanceof Effect.Output output && viewed.viewer().sees(output.channel())) {
        events.add(carrying(output.channel(), output.value(), taken));
      } else if (effect instanceof Effect.Emit emit) {
        events.add(carrying(emit.name(), emit.value(), taken));
      } else if (effect instanceof Effect.Read own && own.acts()) {
        events.add(carrying(own.target().variable(), own.target().index(), taken));
        events.add(new SymbolicEvent("input", IntList.of(), input));
      }
    }
    SymbolicEvent values = values(cells);
    int shows = step.acts() ? Bdd.TRUE : differ(values.bits(), values(branch.cells()).bits());
    int rounds = branch.rounds() + (flow.isBackEdge(step) ? 1 : 0);
    int to = taken.locations().getInt(0);
    arrive(
        to,
        reads,
        rounds,
        cells,
        new SymbolicView(bdd.without(taken.passes(), shows), List.copyOf(events)));
    events.add(values);
    arrive(to, reads, rounds, cells, new SymbolicView(bdd.and(taken.passes(), shows), events));
    return taken.passes();
  }

  /** Values of different kinds are never equal, but integers of all ranges are of one kind. */
  private SymbolicEvent carrying(Object name, @Nullable Expr value, DiagramStep taken) {
    if (value == null) {
      return new SymbolicEvent(name, IntList.of(), IntList.of());
    }
    IntList word = taken.shown();
    int[] bits =
        IntStream.range(0, width)
            .map(i -> word.getInt(Math.min(width - 1 - i, word.size() - 1)))
            .toArray();
    return new SymbolicEvent(
        List.of(name, value.type() instanceof Type.Range ? "integer" : value.type()),
        IntList.of(bits),
        IntList.of());
  }

  private SymbolicEvent values(List<IntList> cells) {
    IntList bits = new IntArrayList();
    seen.stream().forEach(cell -> bits.addAll(cells.get(cell)));
    Collections.reverse(bits);
    return new SymbolicEvent("values", bits, IntList.of());
  }

  private int differ(IntList one, IntList other) {
    return IntStream.range(0, one.size())
        .map(i -> bdd.xor(one.getInt(i), other.getInt(i)))
        .reduce(Bdd.FALSE, bdd::or);
  }

  private void arrive(
      int location,
      Map<Variable, Integer> reads,
      int rounds,
      List<IntList> cells,
      SymbolicView view) {
    if (view.condition() == Bdd.FALSE) {
      return;
    }
    Key key = new Key(location, kinds(view), reads);
    if (location == ThreadGraph.IDLE) {
      SymbolicEvent done = new SymbolicEvent("done", IntList.of(), IntList.of());
      end(
          new SymbolicView(
              view.condition(), Stream.concat(view.events().stream(), Stream.of(done)).toList()));
    } else if (flow.isHead(location) && !looped.add(List.of(key, cells, view))) {
      // These runs were here before, just so, and will show nothing more.
      end(view);
    } else {
      waiting.merge(key, new Branch(key, rounds, cells, view), this::merged);
    }
  }

  private static List<Object> kinds(SymbolicView view) {
    return view.events().stream().map(SymbolicEvent::kind).toList();
  }

  private void end(SymbolicView view) {
    if (view.condition() != Bdd.FALSE) {
      ended.merge(kinds(view), view, this::merged);
    }
  }

  private Branch merged(Branch one, Branch other) {
    List<IntList> cells =
        IntStream.range(0, one.cells().size())
            .mapToObj(i -> choose(one.view().condition(), one.cells().get(i), other.cells().get(i)))
            .toList();
    return new Branch(
        one.key(), Math.max(one.rounds(), other.rounds()), cells, merged(one.view(), other.view()));
  }

  private SymbolicView merged(SymbolicView one, SymbolicView other) {
    List<SymbolicEvent> events = new ArrayList<>();
    for (SymbolicEvent event : one.events()) {
      IntList bits =
          choose(one.condition(), event.bits(), other.events().get(events.size()).bits());
      events.add(new SymbolicEvent(event.kind(), bits, event.chosen()));
    }
    return new SymbolicView(bdd.or(one.condition(), other.condition()), events);
  }

  private IntList choose(int condition, IntList then, IntList otherwise) {
    return then.equals(otherwise)
        ? then
        : IntList.of(
            IntStream.range(0, then.size())
                .map(i -> bdd.choose(condition, then.getInt(i), otherwise.getInt(i)))
                .toArray());
  }
}
