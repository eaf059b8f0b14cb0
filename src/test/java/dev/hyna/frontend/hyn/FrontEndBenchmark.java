package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import dev.hyna.testing.Programs;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Prints the table in docs/internals/testing.md. Its name keeps it out of the ordinary test run.
 */
class FrontEndBenchmark {
  private static final int LINES = Integer.getInteger("hyna.lines", 50_000);

  private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  @Test
  void loadsTenTimesAsMuch() {
    row("Assignments", "", i -> "l := l + 1;", "");
    row("Arms of one `else if`", "if (l == 0) {}", i -> "else if (l == " + i + ") { l := 2; }", "");
    row("Terms of one sum", "l := l", i -> "+ l", ";");
    row("Public variables", "", i -> "public v" + i + " : bool;", "");
    row(
        "Procedures, each called",
        "",
        i -> "proc p" + i + "(n : u8) { l := n; } p" + i + "(1);",
        "");
    row(
        "Nodes of a policy",
        "action A; policy {",
        i -> "node n" + i + " : od(l) { on A -> n" + i / 2 + "; }",
        "}");
  }

  private void row(String name, String head, IntFunction<String> line, String tail) {
    StringBuilder row = new StringBuilder("| " + name + " |");
    for (int lines : List.of(LINES / 10, LINES)) {
      String text =
          IntStream.range(0, lines)
              .mapToObj(line)
              .collect(Collectors.joining("\n", "public l : u8;" + head, tail));
      long nanos = Long.MAX_VALUE;
      long bytes = 0;
      for (int run = 0; run < 4; run++) {
        long startNanos = threads.getCurrentThreadCpuTime();
        long startBytes = threads.getCurrentThreadAllocatedBytes();
        assertEquals(1, Programs.load(text).policies().size());
        nanos = Math.min(nanos, threads.getCurrentThreadCpuTime() - startNanos);
        bytes = threads.getCurrentThreadAllocatedBytes() - startBytes;
      }
      row.append(" " + nanos / 1_000_000 + " ms, " + (bytes >> 20) + " MB |");
    }
    System.out.println(row);
  }
}
