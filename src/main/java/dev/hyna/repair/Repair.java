package dev.hyna.repair;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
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
    StringBuilder diff = new StringBuilder();
    int number = 0;
    for (String line :
        UnifiedDiffUtils.generateUnifiedDiff(
            file, file, old, DiffUtils.diff(old, lines(after)), CONTEXT)) {
      boolean isHeading = ++number <= 2 || line.startsWith("@@");
      diff.append(line)
          .append(
              line.endsWith("\n")
                  ? ""
                  : isHeading || line.endsWith("\r") ? "\n" : "\n\\ No newline at end of file\n");
    }
    return diff.toString();
  }

  private static List<String> lines(String text) {
    return List.of(text.split("(?<=\n)|(?<=\r)(?!\n)"));
  }
}
