package dev.hyna.check.explicit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which histories are visited, and which worlds belong to a slice. */
class SlicesTest {
  private static final CheckOptions WHOLE =
      new CheckOptions(EngineChoice.EXPLICIT, false, false, Scope.ALL);
  private static final String DECLARATIONS = "secret h : bool; public k, l : 0..2; action A, B;";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "k := 1; l := 1; policy { node n : od_strict(k) && od_strict(l); }",
        "if (h) { l := 1; emit A; } else { l := 2; emit B; } policy { node n : od_strict(l); }",
        "if (h) { emit A; } else { l := 1; } policy { node n : od_strict(l); }",
        "read(h); if (h) { emit A; } else { l := 1; } while (true) { skip; } policy { node n : noninterference(l); }"
      })
  void theWorldsOfOneSliceOrPartStayOutOfAnother(String body) {
    Problem problem = Programs.load(DECLARATIONS + body);
    Outcome outcome = Programs.check(problem, WHOLE);
    assertTrue(outcome.holds(), outcome::toString);
    Agreement.assertAgrees(problem, new NaiveChecker(problem.program()), Scope.ALL, outcome);
  }

  @Test
  void eachCloserAfterEachHistoryCountsAsASlice() {
    Problem problem = Programs.load(DECLARATIONS + "if (h) { emit A; } else { emit B; }");
    assertEquals(4, Programs.check(problem, WHOLE).statistics().slices());
  }

  @Test
  void entriesInsideEarlierOnesAreSkippedOnlyOnRequest() {
    Problem problem =
        Programs.load(DECLARATIONS + "while (true) { if (h) { emit A; } else { emit B; } }");
    assertEquals(1, visits(problem, SliceWalk.Skip.SUBSUMED, List.of()).size());
    assertEquals(3, visits(problem, SliceWalk.Skip.EQUAL, List.of()).size());
  }

  @Test
  void anAimedWalkVisitsJustTheNodesOnTheWayToItsGoals() {
    Problem problem =
        Programs.load(
            DECLARATIONS
                + """
        if (h) { emit A; emit A; emit A; } else { emit B; }
        policy {
          node start : true { on A -> way; on B -> aside; }
          node way : true { on A -> goal; }
          node goal : true { on A -> beyond; }
          node aside : true { on A -> beyond; }
          node beyond : true;
        }""");
    assertEquals(
        List.of("start", "way", "goal"), visits(problem, SliceWalk.Skip.EQUAL, List.of("goal")));
  }

  /** The node of each visited history. Without goals the walk is not aimed. */
  private static List<String> visits(Problem problem, SliceWalk.Skip skip, List<String> goals) {
    Budget budget = Budget.unlimited();
    PolicyAutomaton policy = problem.policies().get(0);
    WorldGraph graph = WorldGraph.explore(problem.program(), budget);
    SliceWalk walk =
        new SliceWalk(graph, new Endings(graph, budget), policy, Scope.ALL, skip, budget);
    if (!goals.isEmpty()) {
      walk.aimAt(policy.nodes().stream().filter(node -> goals.contains(node.name())).toList());
    }
    return Stream.generate(walk::next)
        .takeWhile(Objects::nonNull)
        .map(region -> region.history().node().name())
        .toList();
  }
}
