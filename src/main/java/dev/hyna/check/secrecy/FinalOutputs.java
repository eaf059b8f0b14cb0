package dev.hyna.check.secrecy;

import dev.hyna.check.reduce.Reduction;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Track;
import dev.hyna.program.Channel;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/**
 * Whether finishing runs with the same actions have output the same, over the listed worlds. This
 * asks whether a transducer is a function: square it, keep the pairs from which both runs can
 * finish, and see whether each pair is always reached with the same lead of one run over the other.
 *
 * <p>The runs take turns: p moves until it has acted or finished, then q until it has done the
 * same.
 */
final class FinalOutputs {
  private static final int UNSTARTED = -1;
  private static final int FINISHED = -2;

  /** Two worlds, and the number of the action that q owes; {@code FINISHED} if it owes its end. */
  private record Pair(int p, int q, int owed) {}

  /** One run's edge, its choice of an initial world, or its end. */
  private record Link(Pair from, Pair to, int side, int edge) {}

  private static final Pair START = new Pair(UNSTARTED, UNSTARTED, WorldGraph.NONE);
  private static final Pair END = new Pair(FINISHED, FINISHED, FINISHED);

  private final WorldGraph graph;
  private final Channel channel;
  private final Budget budget;
  private final Map<Pair, Link> arrivals = new HashMap<>();
  private final Map<Pair, Link> towardEnd = new HashMap<>();

  private FinalOutputs(WorldGraph graph, Channel channel, Budget budget) {
    this.graph = graph;
    this.channel = channel;
    this.budget = budget;
  }

  /** Two runs that differ; none if there are none. */
  static List<Run> differ(Program program, Track.Outputs track, Budget budget) {
    Reduction reduction = Reduction.of(program, List.of(track), budget);
    FinalOutputs square =
        new FinalOutputs(WorldGraph.explore(reduction.program(), budget), track.channel(), budget);
    square.trim();
    return square.compareLeads().stream().map(run -> reduction.lift(run, budget)).toList();
  }

  private List<Link> links(Pair pair) {
    int side = pair.owed() == WorldGraph.NONE ? 0 : 1;
    int world = side == 0 ? pair.p() : pair.q();
    List<Link> links = new ArrayList<>();
    BiFunction<Integer, Integer, Pair> moved =
        (to, owed) -> side == 0 ? new Pair(to, pair.q(), owed) : new Pair(pair.p(), to, owed);
    if (world == UNSTARTED) {
      for (int initial = 0; initial < graph.initialCount(); initial++) {
        links.add(new Link(pair, moved.apply(initial, pair.owed()), side, UNSTARTED));
      }
    } else if (world >= 0) {
      if (graph.isFinished(world) && (side == 0 || pair.owed() == FINISHED)) {
        links.add(new Link(pair, moved.apply(FINISHED, FINISHED), side, FINISHED));
      }
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        int action = graph.actionNumber(edge);
        if (side == 0 || action == WorldGraph.NONE || action == pair.owed()) {
          int owed = side == 0 ? action : action == WorldGraph.NONE ? pair.owed() : WorldGraph.NONE;
          links.add(new Link(pair, moved.apply(graph.target(edge), owed), side, edge));
        }
      }
    }
    budget.spend(20L * links.size());
    return links;
  }

  /** Finds for each pair a way to the end, if it has one. */
  private void trim() {
    Map<Pair, List<Link>> entering = new HashMap<>();
    Deque<Pair> pending = new ArrayDeque<>(List.of(START));
    while (!pending.isEmpty()) {
      for (Link link : links(pending.remove())) {
        if (!entering.containsKey(link.to())) {
          pending.add(link.to());
        }
        entering.computeIfAbsent(link.to(), unused -> new ArrayList<>(2)).add(link);
      }
      budget.requireMemory(400L * entering.size());
    }
    for (pending.add(END); !pending.isEmpty(); ) {
      for (Link link : entering.getOrDefault(pending.remove(), List.of())) {
        if (towardEnd.putIfAbsent(link.from(), link) == null) {
          pending.add(link.from());
        }
      }
    }
  }

  private List<Run> compareLeads() {
    List<List<Value>> level = List.of(List.of(), List.of());
    Map<Pair, List<List<Value>>> leads = new HashMap<>(Map.of(START, level, END, level));
    Deque<Pair> pending = new ArrayDeque<>(List.of(START));
    while (!pending.isEmpty()) {
      Pair pair = pending.remove();
      for (Link link : links(pair)) {
        if (!towardEnd.containsKey(link.to()) && !link.to().equals(END)) {
          continue;
        }
        List<List<Value>> lead = after(Objects.requireNonNull(leads.get(pair)), link);
        List<List<Value>> known = leads.putIfAbsent(link.to(), lead);
        if (known == null) {
          arrivals.put(link.to(), link);
          pending.add(link.to());
        } else if (!known.equals(lead)) {
          // The same way to the end cannot level both leads.
          List<Link> path = through(link);
          boolean differs = !path.stream().reduce(level, this::after, (a, b) -> a).equals(level);
          return runs(differs ? path : through(Objects.requireNonNull(arrivals.get(link.to()))));
        }
      }
    }
    return List.of();
  }

  /** What each run has output that the other has not. */
  private List<List<Value>> after(List<List<Value>> lead, Link link) {
    Transition.Output output = link.edge() < 0 ? null : graph.output(link.edge());
    if (output == null || !output.channel().equals(channel)) {
      return lead;
    }
    List<List<Value>> words = List.of(new ArrayList<>(lead.get(0)), new ArrayList<>(lead.get(1)));
    words.get(link.side()).add(output.value());
    budget.spend(words.get(0).size() + words.get(1).size());
    int common = Refuted.firstDifference(words.get(0), words.get(1));
    words.forEach(word -> word.subList(0, common).clear());
    return words;
  }

  private List<Link> through(Link middle) {
    Deque<Link> path = new ArrayDeque<>();
    for (Link link = middle; link != null; link = arrivals.get(link.from())) {
      path.addFirst(link);
    }
    for (Link link = towardEnd.get(middle.to()); link != null; link = towardEnd.get(link.to())) {
      path.addLast(link);
    }
    return List.copyOf(path);
  }

  private List<Run> runs(List<Link> path) {
    List<Run> runs = new ArrayList<>();
    for (int side : new int[] {0, 1}) {
      List<Link> own = path.stream().filter(link -> link.side() == side).toList();
      Pair started = own.get(0).to();
      IntList edges =
          new IntArrayList(own.stream().map(Link::edge).filter(edge -> edge >= 0).toList());
      runs.add(graph.run(side == 0 ? started.p() : started.q(), edges));
    }
    return runs;
  }
}
