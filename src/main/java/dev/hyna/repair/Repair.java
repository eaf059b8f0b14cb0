package dev.hyna.repair;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.List;

/**
 * An edited program that was proved to hold.
 *
 * @param sentence what was done
 * @param before the whole text as its author has it
 * @param after the whole text with the edits
 */
public record Repair(String sentence, String before, String after) {
  private static final int CONTEXT = 2;

  /** Some lines of the old text, counted from 0, and what takes their place, with line endings. */
  public record Hunk(int line, List<String> removed, List<String> added) {
    public int end() {
      return line + removed.size();
    }
  }

  public List<Hunk> hunks() {
    return DiffUtils.diff(lines(before), lines(after)).getDeltas().stream()
        .map(
            delta ->
                new Hunk(
                    delta.getSource().getPosition(),
                    delta.getSource().getLines(),
                    delta.getTarget().getLines()))
        .toList();
  }

  /** The lines that are removed or added, where indentation does not count. */
  static int size(String before, String after) {
    int size = 0;
    for (AbstractDelta<String> delta :
        DiffUtils.diff(
                before.lines().map(String::strip).toList(),
                after.lines().map(String::strip).toList())
            .getDeltas()) {
      size += delta.getSource().size() + delta.getTarget().size();
    }
    return size;
  }

  /**
   * A unified diff that {@code patch} applies. Each line keeps the ending that the file gives it.
   */
  public String diff(String file) {
    List<String> old = lines(before);
    List<Hunk> hunks = hunks();
    StringBuilder diff = new StringBuilder("--- " + file + "\n+++ " + file + "\n");
    int growth = 0;
    for (int next = 0; next < hunks.size(); ) {
      int start = Math.max(0, hunks.get(next).line() - CONTEXT);
      int newStart = start + growth;
      int done = start;
      StringBuilder lines = new StringBuilder();
      for (; next < hunks.size() && hunks.get(next).line() - done <= 2 * CONTEXT; next++) {
        Hunk hunk = hunks.get(next);
        append(lines, ' ', old.subList(done, hunk.line()));
        append(lines, '-', hunk.removed());
        append(lines, '+', hunk.added());
        growth += hunk.added().size() - hunk.removed().size();
        done = hunk.end();
      }
      int end = Math.min(old.size(), done + CONTEXT);
      append(lines, ' ', old.subList(done, end));
      diff.append("@@ -" + (start + 1) + "," + (end - start))
          .append(" +" + (newStart + 1) + "," + (end + growth - newStart) + " @@\n")
          .append(lines);
    }
    return diff.toString();
  }

  private static void append(StringBuilder diff, char mark, List<String> lines) {
    for (String line : lines) {
      diff.append(mark).append(line);
      if (!line.endsWith("\n")) {
        diff.append(line.endsWith("\r") ? "\n" : "\n\\ No newline at end of file\n");
      }
    }
  }

  private static List<String> lines(String text) {
    return List.of(text.split("(?<=\n)|(?<=\r)(?!\n)"));
  }
}
