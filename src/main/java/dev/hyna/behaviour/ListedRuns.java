package dev.hyna.behaviour;

import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program's listed worlds as an automaton, in whose words reads stand where they happen. */
final class ListedRuns {
  /** The target of the arc that ends a word. */
  static final int END = -1;

  /** What a word holds besides the values that are read. */
  enum Words {
    /** That the run ends. */
    ENDINGS,
    /** The outputs, and the values at the end. */
    RESULTS,
    /** All that the observer sees. */
    VIEWS
  }

  /**
   * @param letter empty where nothing shows
   * @param read the step, if it reads a secret or public input
   */
  record Arc(String letter, int target, @Nullable Step read) {}

  /** The initial worlds, by the values of the secrets. */
  final Map<String, Integer> starts = new HashMap<>();

  private final WorldGraph graph;
  private final boolean endless;
  private final List<String> values = new ArrayList<>();
  private final List<Boolean> crashed = new ArrayList<>();

  ListedRuns(Program program, List<Cell> seen, boolean endless, Budget budget) {
    this.graph = WorldGraph.explore(program, budget);
    this.endless = endless;
    List<Cell> secrets =
        program.arbitraryCells().stream().sorted(Comparator.comparing(Cell::toString)).toList();
    for (int number = 0; number < graph.size(); number++) {
      budget.spend(10 + seen.size());
      World world = graph.world(number);
      values.add(seen.stream().map(world::value).toList().toString());
      crashed.add(world.crashed());
      if (number < graph.initialCount()) {
        starts.put(secrets + "=" + secrets.stream().map(world::value).toList(), number);
      }
    }
  }

  int size() {
    return graph.size();
  }

  List<Arc> arcs(int world, Words words) {
    List<Arc> arcs = new ArrayList<>();
    String shown = words == Words.RESULTS ? values.get(world) : "";
    if (graph.isFinished(world)) {
      arcs.add(new Arc("finishes" + shown, END, null));
    }
    int first = graph.firstEdge(world);
    for (int edge = first; edge < graph.firstEdge(world + 1); edge++) {
      Step step = graph.step(edge);
      int target = graph.target(edge);
      first = step.equals(graph.step(first)) ? first : edge;
      Place input = step.input();
      String letter = words == Words.ENDINGS ? "" : event(world, edge, words);
      if (input == null || crashed.get(target) || !(step.acts() || step.readsSecret())) {
        arcs.add(new Arc(letter, target, null));
        continue;
      }
      // The edges of one read are adjacent and in the order of its values.
      String name = input.variable().name() + ":" + input.variable().type();
      arcs.add(new Arc("read " + name + "=" + (edge - first) + letter, target, step));
      if (endless && words != Words.VIEWS && edge == first) {
        arcs.add(new Arc("waits for " + name + shown, END, null));
      }
    }
    return arcs;
  }

  private String event(int world, int edge, Words words) {
    Transition.Output output = graph.output(edge);
    String letter =
        output == null || (words == Words.VIEWS && !output.channel().isPublic())
            ? ""
            : " " + output.channel() + "!" + output.value();
    String after = values.get(graph.target(edge));
    if (words == Words.VIEWS && graph.acts(edge)) {
      return " " + graph.action(graph.actionNumber(edge)) + after;
    }
    return words == Words.VIEWS && !Objects.equals(after, values.get(world))
        ? letter + " " + after
        : letter;
  }
}
