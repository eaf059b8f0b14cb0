package dev.hyna.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.ProgramBuilder;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * A thread that is started where a run may come again keeps its cells from one life to the next.
 */
class FlowGraphTest {
  /** Each pair of digits is a step; 1 is the entry, and 0 the end. */
  private static FlowGraph graph(String steps) {
    Program declared = Programs.load("public l : bool; skip;").program();
    Origin origin = declared.steps().get(0).origin();
    ProgramBuilder builder = ProgramBuilder.withVariablesOf(declared);
    ProgramBuilder.ThreadBuilder main = builder.thread("main");
    IntStream.rangeClosed(1, 4).forEach(unused -> main.newLocation());
    main.setEntry(1);
    for (String step : steps.split(" ", -1)) {
      main.step(step.charAt(0) - '0', step.charAt(1) - '0', Expr.of(true), List.of(), origin);
    }
    return new FlowGraph(builder.build(declared.names()).threads().get(0), Budget.unlimited());
  }

  /** The last loop has two entries, so its locations are not known and each may be one. */
  @ParameterizedTest
  @CsvSource({
    "12 23 34 40,       []",
    "12 22 23 34 40,    [2]",
    "12 23 32 34 40,    '[2, 3]'",
    "12 13 23 32 34 40, '[1, 2, 3, 4]'"
  })
  void everyLocationOfALoopMayRepeat(String steps, String repeating) {
    assertEquals(
        repeating,
        IntStream.rangeClosed(1, 4).filter(graph(steps)::mayRepeat).boxed().toList().toString());
  }
}
