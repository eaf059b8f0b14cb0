package dev.hyna.check.explicit;

import dev.hyna.check.WorldSets;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.World;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sets of listed worlds, as bits at their numbers. No operation changes its operands. */
public final class ListedSets implements WorldSets<BitSet> {
  private final WorldGraph graph;
  private final Budget budget;

  /** The edges by target: a linked list for each world. */
  private final int[] firstArrival;

  private final int[] nextArrival;
  private final int[] sources;
  private final BitSet crashed = new BitSet();
  private int @Nullable [][] locations;

  /** Lists all worlds of the program. */
  public ListedSets(Program program, Budget budget) {
    this.graph = WorldGraph.explore(program, budget);
    this.budget = budget;
    this.firstArrival = new int[graph.size()];
    this.nextArrival = new int[graph.edgeCount()];
    this.sources = new int[graph.edgeCount()];
    Arrays.fill(firstArrival, WorldGraph.NONE);
    // Going backward leaves each list in the order of the search, so its head is on a shortest run.
    for (int world = graph.size() - 1; world >= 0; world--) {
      if (graph.firstEdge(world) == graph.firstEdge(world + 1) && graph.world(world).crashed()) {
        crashed.set(world);
      }
      for (int edge = graph.firstEdge(world + 1) - 1; edge >= graph.firstEdge(world); edge--) {
        sources[edge] = world;
        nextArrival[edge] = firstArrival[graph.target(edge)];
        firstArrival[graph.target(edge)] = edge;
      }
    }
  }

  @Override
  public BitSet reachable() {
    return where(world -> true);
  }

  @Override
  public BitSet finished() {
    return where(graph::isFinished);
  }

  @Override
  public BitSet union(BitSet one, BitSet other) {
    return combine(one, other, BitSet::or);
  }

  @Override
  public BitSet intersection(BitSet one, BitSet other) {
    return combine(one, other, BitSet::and);
  }

  @Override
  public BitSet difference(BitSet one, BitSet other) {
    return combine(one, other, BitSet::andNot);
  }

  @Override
  public boolean isEmpty(BitSet set) {
    return set.isEmpty();
  }

  @Override
  public BitSet at(Predicate<Step> steps) {
    List<ThreadGraph> threads = graph.program().threads();
    if (locations == null) {
      locations = new int[threads.size()][graph.size()];
      for (int number = 0; number < graph.size(); number++) {
        World world = graph.world(number);
        for (ThreadGraph thread : threads) {
          locations[thread.id()][number] = world.location(thread.id());
        }
      }
    }
    BitSet found = new BitSet();
    for (ThreadGraph thread : threads) {
      BitSet wanted = new BitSet();
      thread.steps().stream().filter(steps).forEach(step -> wanted.set(step.from()));
      int[] location = locations[thread.id()];
      if (!wanted.isEmpty()) {
        found.or(where(world -> wanted.get(location[world])));
      }
    }
    return found;
  }

  @Override
  public BitSet failing(Predicate<Step> steps) {
    return leaving(steps, crashed::get);
  }

  @Override
  public BitSet before(Predicate<Step> steps, BitSet goal) {
    return leaving(steps, goal::get);
  }

  @Override
  public BitSet after(Predicate<Step> steps, BitSet set) {
    budget.spend(graph.edgeCount() / 8);
    BitSet found = new BitSet();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (set.get(sources[edge]) && steps.test(graph.step(edge))) {
        found.set(graph.target(edge));
      }
    }
    return difference(found, crashed);
  }

  @Override
  public BitSet reaching(Predicate<Step> steps, BitSet goal) {
    budget.spend(graph.edgeCount() / 8);
    BitSet reached = (BitSet) goal.clone();
    IntArrayList pending = IntArrayList.wrap(goal.stream().toArray());
    while (!pending.isEmpty()) {
      for (int edge = firstArrival[pending.popInt()]; edge >= 0; edge = nextArrival[edge]) {
        if (!reached.get(sources[edge]) && steps.test(graph.step(edge))) {
          reached.set(sources[edge]);
          pending.add(sources[edge]);
        }
      }
    }
    return reached;
  }

  @Override
  public Set<RunError> errors() {
    Set<RunError> errors = new HashSet<>();
    Interpreter interpreter = new Interpreter(graph.program());
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (crashed.get(graph.target(edge))) {
        budget.spend(1);
        Move move = new Move(graph.step(edge), graph.input(edge));
        errors.add(
            Objects.requireNonNull(interpreter.apply(graph.world(sources[edge]), move)).error());
      }
    }
    return errors;
  }

  /** Worlds are numbered breadth first, so the lowest number is a nearest world. */
  @Override
  public Path<BitSet> shortestRunTo(BitSet goal) {
    int end = goal.nextSetBit(0);
    return new Path<>(runTo(end, new IntArrayList()), where(world -> world == end));
  }

  @Override
  public @Nullable Run shortestFailure(Predicate<Step> steps) {
    budget.spend(graph.edgeCount() / 8);
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (crashed.get(graph.target(edge)) && steps.test(graph.step(edge))) {
        return runTo(sources[edge], IntArrayList.of(edge));
      }
    }
    return null;
  }

  private Run runTo(int end, IntArrayList edges) {
    int world = end;
    for (; world >= graph.initialCount(); world = sources[firstArrival[world]]) {
      edges.add(firstArrival[world]);
    }
    Collections.reverse(edges);
    return graph.run(world, edges);
  }

  private BitSet leaving(Predicate<Step> steps, IntPredicate targets) {
    budget.spend(graph.edgeCount() / 8);
    BitSet found = new BitSet();
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      if (targets.test(graph.target(edge)) && steps.test(graph.step(edge))) {
        found.set(sources[edge]);
      }
    }
    return found;
  }

  private BitSet where(IntPredicate test) {
    budget.spend(graph.size() / 8);
    BitSet found = new BitSet();
    for (int world = 0; world < graph.size(); world++) {
      if (!crashed.get(world) && test.test(world)) {
        found.set(world);
      }
    }
    return found;
  }

  private static BitSet combine(BitSet one, BitSet other, BiConsumer<BitSet, BitSet> operation) {
    BitSet result = (BitSet) one.clone();
    operation.accept(result, other);
    return result;
  }
}
