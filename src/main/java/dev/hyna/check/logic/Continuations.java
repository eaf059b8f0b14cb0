package dev.hyna.check.logic;

import dev.hyna.automata.ArrayNumbering;
import dev.hyna.check.explicit.Endings;
import dev.hyna.check.explicit.Region;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Action;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * How later actions thin out a slice. For each sequence of closers there is the set of worlds that
 * can go on with it. A backward subset construction finds these sets, those of shorter sequences
 * first. They may be exponentially many, so it proceeds on demand. A set keeps only worlds that an
 * action leads to.
 */
final class Continuations {
  private static final int NOTHING = -1;

  private final WorldGraph graph;
  private final Endings endings;
  private final Budget budget;
  private final ArrayNumbering sets;

  /** A set's sequence is its first closer, and then the sequence of another set. */
  private final List<Action> firstClosers = new ArrayList<>();

  private final IntArrayList rests = new IntArrayList();
  private final List<Action> closers = new ArrayList<>();
  private final IntArrayList closerOfAction = new IntArrayList();

  /**
   * For each world that an action leads to: pairs of a closer and the world it leaves, and the sets
   * that have the world.
   */
  private final Int2ObjectOpenHashMap<IntList> arrivals = new Int2ObjectOpenHashMap<>();

  private final Int2ObjectOpenHashMap<IntList> setsWith = new Int2ObjectOpenHashMap<>();
  private int expanded;
  private long spent;

  Continuations(WorldGraph graph, Endings endings, Budget budget) {
    this.graph = graph;
    this.endings = endings;
    this.budget = budget;
    this.sets = new ArrayNumbering(budget);
  }

  /**
   * Looks for more sets until the work done so far reaches this much. Returns whether all are
   * known.
   */
  boolean explore(long work) {
    long began = budget.spent();
    if (sets.size() == 0) {
      begin();
    }
    while (expanded < sets.size() && spent + budget.spent() - began < work) {
      expand(expanded++);
    }
    spent += budget.spent() - began;
    return expanded == sets.size();
  }

  /**
   * The slices that the known sequences cut out of a region's whole ones, shortest sequence first,
   * and each once.
   */
  List<SliceSelector> thinnings(Region region, Predicate<Action> admitted) {
    Map<Long, IntList> closing = new HashMap<>();
    boolean[] wanted = new boolean[closers.size()];
    for (int closer = 0; closer < wanted.length; closer++) {
      wanted[closer] =
          region.exits().getOrDefault(closers.get(closer), IntList.of()).size() > 1
              && admitted.test(closers.get(closer));
    }
    for (int world : region.worlds()) {
      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        if (graph.acts(edge) && wanted[closerOfAction.getInt(graph.actionNumber(edge))]) {
          noteExit(world, edge, closing);
        }
      }
    }
    Set<IntList> seen = new HashSet<>(region.exits().values());
    List<SliceSelector> selectors = new ArrayList<>();
    new TreeMap<>(closing)
        .forEach(
            (key, worlds) -> {
              if (seen.add(worlds)) {
                selectors.add(
                    new SliceSelector(
                        closers.get(key.intValue()), worlds, sequence((int) (key >> 32))));
              }
            });
    return selectors;
  }

  /** What one sequence leaves of a slice. */
  SliceSelector thinned(SliceSelector whole, List<Action> later) {
    explore(0);
    IntList entries = IntArrayList.wrap(sets.get(0));
    for (int place = later.size() - 1; place >= 0; place--) {
      entries =
          later.get(place).isEnd()
              ? entriesThatCanEnd()
              : entriesReaching(sources(entries, later.get(place)));
    }
    IntOpenHashSet exits = new IntOpenHashSet(sources(entries, whole.closer()));
    return new SliceSelector(
        whole.closer(),
        IntArrayList.toList(whole.closing().intStream().filter(exits::contains)),
        later);
  }

  private void noteExit(int world, int edge, Map<Long, IntList> closing) {
    for (int set : setsWith.getOrDefault(graph.target(edge), IntList.of())) {
      budget.spend(1);
      long key = ((long) set << 32) + closerOfAction.getInt(graph.actionNumber(edge));
      IntList worlds = closing.computeIfAbsent(key, unused -> new IntArrayList());
      if (worlds.isEmpty() || worlds.getInt(worlds.size() - 1) != world) {
        worlds.add(world);
      }
    }
  }

  private List<Action> sequence(int set) {
    List<Action> actions = new ArrayList<>();
    for (int at = set; rests.getInt(at) != NOTHING; at = rests.getInt(at)) {
      actions.add(firstClosers.get(at));
    }
    return actions;
  }

  /** Set 0 is that of the empty sequence, which any world can go on with. */
  private void begin() {
    Map<Action, Integer> numbers = new LinkedHashMap<>();
    for (int action = 0; action < graph.actionCount(); action++) {
      closerOfAction.add(
          (int) numbers.computeIfAbsent(graph.action(action).asCloser(), unused -> numbers.size()));
    }
    closers.addAll(numbers.keySet());

    for (int world = 0; world < graph.size(); world++) {

      for (int edge = graph.firstEdge(world); edge < graph.firstEdge(world + 1); edge++) {
        budget.spend(1);
        if (graph.acts(edge)) {
          arrivals
              .computeIfAbsent(graph.target(edge), (int unused) -> new IntArrayList())
              .addAll(IntList.of(closerOfAction.getInt(graph.actionNumber(edge)), world));
        }
      }
    }
    add(new IntArrayList(arrivals.keySet()), Action.END, NOTHING);
    add(entriesThatCanEnd(), Action.END, 0);
  }

  private IntArrayList entriesThatCanEnd() {
    IntArrayList entries =
        entriesReaching(
            IntArrayList.toList(IntStream.range(0, graph.size()).filter(endings::isSilent)));
    entries.removeIf((int world) -> !endings.opensSlice(world));
    return entries;
  }

  private void expand(int set) {
    Set<IntList> seen = new HashSet<>();
    sourcesByCloser(IntArrayList.wrap(sets.get(set)))
        .forEach(
            (closer, worlds) -> {
              if (seen.add(worlds)) {
                add(entriesReaching(worlds), closers.get(closer), set);
              }
            });
  }

  private IntList sources(IntList entries, Action closer) {
    return sourcesByCloser(entries).getOrDefault(closers.indexOf(closer), IntList.of());
  }

  private Map<Integer, IntList> sourcesByCloser(IntList entries) {
    Map<Integer, IntList> sources = new TreeMap<>();
    for (int world : entries) {
      IntList pairs = arrivals.get(world);
      budget.spend(pairs.size());
      for (int at = 0; at < pairs.size(); at += 2) {
        sources
            .computeIfAbsent(pairs.getInt(at), unused -> new IntArrayList())
            .add(pairs.getInt(at + 1));
      }
    }
    return sources;
  }

  private IntArrayList entriesReaching(IntList goals) {
    return IntArrayList.toList(
        RunDomains.reaching(graph, goals, world -> true, budget)
            .intStream()
            .filter(arrivals::containsKey));
  }

  private void add(IntArrayList worlds, Action closer, int rest) {
    int set = sets.number(ArrayNumbering.asSet(worlds));
    if (set == rests.size()) {
      firstClosers.add(closer);
      rests.add(rest);
      worlds.forEach(
          (int world) ->
              setsWith.computeIfAbsent(world, (int unused) -> new IntArrayList()).add(set));
    }
  }
}
