package dev.hyna.check.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.kripke.AmpleSteps;
import dev.hyna.kripke.Symmetry;
import dev.hyna.kripke.World;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two copies of a thread, against the worlds that are listed without symmetry. */
class ThreadSymmetryTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "s[i] := x; y := s[i];",
        "var b[2] : 0..1; b[x % 2] := 1; y := b[0];",
        "read(s[i]);",
        "lock(m); y := 1; unlock(m);",
        "if (x == 1) { lock(m); } y := 1;"
      })
  void equalThreadsShareTheirWorlds(String work) {
    Program program = copies(work, "");
    Set<World> whole = worlds(program, Symmetry.NONE);
    Set<World> sorted = worlds(program, ThreadSymmetry.of(program, new BitSet()));
    assertTrue(whole.containsAll(sorted), "only reachable worlds");
    assertEquals(
        whole.size(),
        sorted.stream().mapToInt(world -> isItsOwnMirror(program, world) ? 1 : 2).sum(),
        "one of each pair of mirror images");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "await (x != i + 2);",
        "await (!(x == i + 2));",
        "y := i + 2;",
        "go := i == 0;",
        "if (i == 0) { emit A; } else { emit A(0); }",
        "y := (x + i + 1) * x;",
        "y := x > 0 ? i : 3;",
        "y := a[0] + a[1]; y := a[i];",
        "read(a[i]);",
        "output(x + i + 1);",
        "emit A(x + i + 1);",
        "atomic { if (x > 0) { y := i; } }",
        "atomic { if (x > 0) { y := 1; } else { y := i; } }",
        "lock(m); y := holder; unlock(m);",
        "lock(m); y := holder + 1; unlock(m);",
        "lock(m); if (holder == 2) { y := 1; } unlock(m);",
        "lock(m); if (holder > i + 2) { y := 1; } unlock(m);",
        "lock(m); holder := 2; unlock(m);",
        "y := 2; holder := y; unlock(m);",
        "await (running);",
        "go := running;",
        "if (running) { y := 1; }"
      })
  void threadsThatDifferAreKeptApart(String work) {
    assertKeptApart(copies(work, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"again := true;", "await (!running);"})
  void aThreadThatIsStartedOrAwaitedAloneIsKeptApart(String after) {
    assertKeptApart(copies("", after));
  }

  private static void assertKeptApart(Program program) {
    assertEquals(
        worlds(program, Symmetry.NONE), worlds(program, ThreadSymmetry.of(program, new BitSet())));
  }

  private static Program copies(String work, String after) {
    return Spellings.load(
            "var x, y : 0..3; var go : bool; var s[2] : 0..1; public a[2] : 0..1; action A; parallel (i : 0..1) { x := x + 1; "
                + work
                + " x := 0; }"
                + after)
        .program();
  }

  /** Whether the copies are at one location with equal cells of their own, and hold no mutex. */
  private static boolean isItsOwnMirror(Program program, World world) {
    return world.location(1) == world.location(2)
        && program.variables().stream()
                .filter(v -> v.name().equals("b"))
                .map(v -> values(world, v))
                .distinct()
                .count()
            <= 1
        && program.variables().stream()
            .allMatch(
                v ->
                    switch (v.name()) {
                      case "m" -> values(world, v).equals(List.of(Value.of(0)));
                      case "s" -> values(world, v).stream().distinct().count() == 1;
                      default -> true;
                    });
  }

  private static List<Value> values(World world, Variable variable) {
    return variable.cells().stream().map(world::value).toList();
  }

  private static Set<World> worlds(Program program, Symmetry symmetry) {
    WorldGraph graph = WorldGraph.explore(program, symmetry, AmpleSteps.NONE, Budget.unlimited());
    return IntStream.range(0, graph.size()).mapToObj(graph::world).collect(Collectors.toSet());
  }
}
