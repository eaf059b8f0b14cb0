package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingsTest {
  @TempDir Path folder;

  private Invocation check(String formula, List<String> runs) throws IOException {
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "traces",
                "--format",
                "json",
                "--policy",
                Files.writeString(
                    folder.resolve("p.hna"),
                    "policy { node n : " + formula + " { on A -> m; } node m : true; }")));
    for (String run : runs) {
      arguments.add(Files.writeString(folder.resolve(arguments.size() + ".csv"), run));
    }
    return Invocation.of(arguments.toArray());
  }

  @Test
  void aRecordingThatStopsWithAnActionIsNotFollowedByEnd() throws IOException {
    String stops = "x,action\n0,A\n";
    String ends = "x,action\n%d,A\n0,\n";
    assertEquals(
        0,
        check("exists p, q. x(p) != x(q)", List.of(stops, ends.formatted(1), ends.formatted(2)))
            .status());
    Invocation thinned = check("exists p, q. x(p) != x(q)", List.of(stops, ends.formatted(1)));
    assertEquals(1, thinned.status());
    assertTrue(thinned.out().contains("A is followed by end"), thinned.out());
  }

  @Test
  void everyCombinationOrAllButOne() throws IOException {
    List<String> runs =
        IntStream.range(0, 100)
            .mapToObj(run -> "x,y,action\n" + run / 10 + "," + run % 10 + ",A\n")
            .toList();
    assertEquals(0, check("independent(x, y)", runs).status());
    assertTrue(
        check("independent(x, y)", runs.subList(0, 99))
            .out()
            .contains("no run shows x: 9 together with y: 9"));
  }
}
