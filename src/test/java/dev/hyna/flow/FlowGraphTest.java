package dev.hyna.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.program.Step;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlowGraphTest {
  private static final int LOCATIONS = 8;
  private static final Program DECLARED = Programs.load("public l : bool; skip;").program();

  /** Each pair of digits is a step; 1 is the entry, and 0 the end. */
  private static FlowGraph graph(String steps) {
    Origin origin = DECLARED.steps().get(0).origin();
    ProgramBuilder builder = ProgramBuilder.withVariablesOf(DECLARED);
    ProgramBuilder.ThreadBuilder main = builder.thread("main");
    IntStream.rangeClosed(1, LOCATIONS).forEach(unused -> main.newLocation());
    main.setEntry(1);
    for (String step : steps.split(" ", -1)) {
      main.step(step.charAt(0) - '0', step.charAt(1) - '0', Expr.of(true), List.of(), origin);
    }
    return new FlowGraph(builder.build(DECLARED.names()).threads().get(0), Budget.unlimited());
  }

  @ParameterizedTest
  @CsvSource({
    "12 23 34 40,          '[1, 2, 3, 4]', []",
    "12 23 32 24 40,       '[1, 2, 3, 4]', [2]",
    "12 24 23 32 40,       '[1, 2, 3, 4]', [2]",
    "12 23 33 34 42 25 50, '[1, 2, 3, 4, 5]', '[3, 2]'"
  })
  void aLoopComesBeforeWhatFollowsIt(String steps, String order, String heads) {
    assertEquals(order, graph(steps).order.toString());
    assertEquals(heads, graph(steps).heads.toString());
  }

  @Test
  void randomGraphsAgreeWithTheDefinitions() {
    int sideEntries = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Random random = new Random(seed);
      String steps =
          Stream.generate(
                  () -> (1 + random.nextInt(LOCATIONS)) + "" + random.nextInt(LOCATIONS + 1))
              .limit(6 + seed % 12)
              .collect(Collectors.joining(" "));
      FlowGraph graph = graph(steps);
      Set<Integer> reachable = after(graph, 1, step -> true);
      reachable.add(1);
      reachable.remove(0);
      assertEquals(reachable, Set.copyOf(graph.order), steps);
      for (int at : reachable) {
        assertEquals(after(graph, at, step -> true).contains(at), graph.mayRepeat(at), steps);
        for (Step step : graph.stepsFrom(at)) {
          assertTrue(
              !graph.isBackEdge(step) || (graph.isHead(step.to()) && graph.isInside(step.to(), at)),
              steps);
        }
      }
      for (int head : graph.heads.toIntArray()) {
        // A loop has all that lies on a cycle through its head and through no head around it.
        Predicate<Step> stays =
            step ->
                step.to() == head || !(graph.isHead(step.to()) && graph.isInside(step.to(), head));
        boolean hasSideEntry = false;
        for (int at : reachable) {
          boolean isInside = graph.isInside(head, at);
          assertEquals(
              after(graph, head, stays).contains(at) && after(graph, at, stays).contains(head),
              isInside,
              steps);
          hasSideEntry |=
              !isInside
                  && graph.stepsFrom(at).stream()
                      .anyMatch(step -> step.to() != head && graph.isInside(head, step.to()));
        }
        assertEquals(!hasSideEntry, graph.hasOneEntry(head), steps);
        sideEntries += hasSideEntry ? 1 : 0;
      }
    }
    assertTrue(sideEntries > 100);
  }

  /** The locations that one or more of the allowed steps lead to. */
  private static Set<Integer> after(FlowGraph graph, int start, Predicate<Step> allowed) {
    Set<Integer> found = new HashSet<>();
    for (int round = 0; round < LOCATIONS; round++) {
      for (Step step : graph.thread.steps()) {
        if ((step.from() == start || found.contains(step.from())) && allowed.test(step)) {
          found.add(step.to());
        }
      }
    }
    return found;
  }
}
