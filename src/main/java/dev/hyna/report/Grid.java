package dev.hyna.report;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Rows of cells as aligned, harmless text. */
public final class Grid {
  private Grid() {}

  /** All rows have as many cells as the first. */
  public static String render(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      Arrays.setAll(
          widths, column -> Math.max(widths[column], Columns.width(Columns.safe(row.get(column)))));
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringJoiner line = new StringJoiner("  ");
      for (int column = 0; column < widths.length; column++) {
        line.add(Columns.pad(Columns.safe(row.get(column)), widths[column]));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
