package dev.hyna.check.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Outcome;
import dev.hyna.kripke.World;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Problem;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.ThreadGraph;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomGraphs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RegisterAllocationTest {
  /** Three private variables that are wide enough to share bits, of which only two may. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "a := 1; l := a; a := 0; b := h; c := 2; l := b; l := c; b := 0; c := 0;",
        "b := 1; l := b; b := 0; a := h; c := 2; l := a; l := c; a := 0; c := 0;",
        "a := h; atomic { b := a; a := 0; } c := 2; l := b; l := c; b := 0; c := 0;",
        "b := h; atomic { a := b; b := 0; } c := 2; l := a; l := c; a := 0; c := 0;",
        "a := h; l := 1; atomic { c := 1; b := a; a := 0; } l := b; l := c; b := 0; c := 0;",
        "{ a := 1; l := a; a := 0; b := h; c := 2; l := b; l := c; b := 0; c := 0; } || { l := 3; }"
      })
  void valuesThatLiveTogetherAreKeptApart(String body) {
    Problem problem =
        Programs.load("var a, b, c : 0..15; secret h : 0..2; public l : 0..15; " + body);
    Encoding encoding =
        new Encoding(problem.program(), problem.policies().get(0).tracks(), Budget.unlimited());
    assertEquals(
        2, IntStream.range(0, 3).mapToObj(encoding::field).distinct().count(), "two share a field");
    Outcome outcome = Decisions.confirmed(new SymbolicEngine(), problem);
    assertEquals(
        WorldGraph.explore(problem.program(), Budget.unlimited()).size(),
        outcome.statistics().worlds().intValueExact());
  }

  /** The graphs have exits, which stop other threads in the middle of their work, and restarts. */
  @Test
  void whatIsVacantHoldsItsInitialValueInEveryWorld() {
    long vacancies =
        RandomPrograms.seeds(400)
            .filter(seed -> RandomGraphs.isSmall(RandomGraphs.problem(seed)))
            .map(RegisterAllocationTest::confirmVacancies)
            .sum();
    assertTrue(vacancies > 1000, vacancies + " vacancies");
  }

  private static long confirmVacancies(long seed) {
    Program program = RandomGraphs.problem(seed).program();
    RegisterAllocation registers = new Encoding(program, List.of(), Budget.unlimited()).registers;
    WorldGraph graph = WorldGraph.explore(program, Budget.unlimited());
    long vacancies = 0;
    for (World world : IntStream.range(0, graph.size()).mapToObj(graph::world).toList()) {
      for (ThreadGraph thread : program.threads()) {
        for (Cell cell : program.cells()) {
          if (registers.isVacant(cell.index(), thread.id(), world.location(thread.id()))) {
            assertEquals(cell.initial(), world.value(cell), () -> "seed " + seed);
            vacancies++;
          }
        }
      }
    }
    return vacancies;
  }
}
