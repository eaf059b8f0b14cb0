package dev.hyna.docs;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** The commands of one {@code console} fence, each with the lines that it is shown to print. */
record Transcript(List<Entry> entries) {
  private static final Pattern TIMING =
      Pattern.compile("\\b\\d+(\\.\\d+)? ?m?s\\b|\"millis\": ?\\d+|time=\"[\\d.]+\"");
  private static final String SKIP = "...";

  /** A command, and the output that follows it. A line {@code ...} stands for any lines. */
  record Entry(String command, List<String> shown) {
    boolean matches(String output) {
      List<String> actual = comparable(output.lines().toList());
      BitSet positions = new BitSet();
      positions.set(0);
      for (String line : comparable(shown)) {
        BitSet next = new BitSet();
        if (line.strip().equals(SKIP) && !positions.isEmpty()) {
          next.set(positions.nextSetBit(0), actual.size() + 1);
        } else {
          positions.stream()
              .filter(at -> at < actual.size() && actual.get(at).equals(line))
              .forEach(at -> next.set(at + 1));
        }
        positions = next;
      }
      return positions.get(actual.size());
    }
  }

  static List<Transcript> in(Page page) {
    return page.fencesIn("console").stream().map(Transcript::parse).toList();
  }

  private static Transcript parse(String fence) {
    assertTrue(fence.startsWith("$ "), "a console fence begins with a command: " + fence);
    List<Entry> entries = new ArrayList<>();
    for (String part : fence.substring(2).split("\n\\$ ", -1)) {
      String[] halves = part.split("(?<!\\\\)\n", 2);
      entries.add(new Entry(halves[0], halves.length > 1 ? halves[1].lines().toList() : List.of()));
    }
    return new Transcript(entries);
  }

  private static List<String> comparable(List<String> lines) {
    return String.join("\n", lines)
        .stripTrailing()
        .lines()
        .map(line -> TIMING.matcher(line.stripTrailing()).replaceAll("TIME"))
        .toList();
  }
}
