package dev.hyna.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Fits a table of steps into the width of a page. The last columns belong to the runs. They and the
 * one before them wrap, and any other is cut.
 */
final class RunsLayout {
  private static final String GAP = "  ";

  /** The cell that marks the line on how the runs end. */
  static final String THEN = "(then)";

  /** That line wraps rather than widen a column past this. */
  private static final int WIDEST_ENDING = 28;

  /** A line of cells, or a single text that spans them all. */
  private record Line(String margin, List<String> cells, Style.@Nullable Ink ink, boolean spans) {}

  private final Page page;
  private final int runs;
  private final List<Line> lines = new ArrayList<>();

  RunsLayout(Page page, int runs) {
    this.page = page;
    this.runs = runs;
  }

  /** Every line has as many cells as the first. */
  void add(String margin, Style.@Nullable Ink ink, List<String> cells) {
    lines.add(new Line(margin, cells.stream().map(Columns::safe).toList(), ink, false));
  }

  /** A text across all columns. One that begins with two dashes is ruled to the table's edge. */
  void span(Style.Ink ink, String text) {
    lines.add(new Line("", List.of(Columns.safe(text)), ink, true));
  }

  /** Each column is as wide as it needs; while the table is too wide, the widest gives way. */
  private int[] widths() {
    int[] widths = new int[lines.get(0).cells().size()];
    for (Line line : lines) {
      boolean isEnding = line.cells().contains(THEN);
      for (int column = 0; column < widths.length && !line.spans(); column++) {
        int width = Math.min(Columns.width(line.cells().get(column)), page.style().width());
        widths[column] =
            Math.max(widths[column], isEnding ? Math.min(width, WIDEST_ENDING) : width);
      }
    }
    while (total(widths) > page.style().width() - 4) {
      int widest = 0;
      for (int column = 0; column < widths.length; column++) {
        widest = claim(widths, column) > claim(widths, widest) ? column : widest;
      }
      widths[widest]--;
    }
    return widths;
  }

  /** A run's column holds short items, and so loses least by being narrow. */
  private int claim(int[] widths, int column) {
    return widths[column] * (column >= widths.length - runs ? 3 : 2);
  }

  private static int total(int[] widths) {
    return Arrays.stream(widths).sum() + GAP.length() * (widths.length - 1);
  }

  void draw() {
    int[] widths = widths();
    for (Line line : lines) {
      if (line.spans()) {
        String text = Columns.cut(line.cells().get(0), page.style().width() - 2);
        String rule =
            text.startsWith("--")
                ? "-".repeat(Math.max(0, total(widths) + 2 - Columns.width(text)))
                : "";
        write(line, text + rule);
      } else {
        draw(line, widths);
      }
    }
  }

  private void draw(Line line, int[] widths) {
    List<List<String>> cells = new ArrayList<>();
    int height = 1;
    for (int column = 0; column < widths.length; column++) {
      String text = line.cells().get(column);
      cells.add(
          column >= widths.length - runs - 1
              ? Columns.wrap(text, widths[column])
              : List.of(Columns.cut(text, widths[column])));
      height = Math.max(height, cells.get(column).size());
    }
    for (int level = 0; level < height; level++) {
      StringJoiner text = new StringJoiner(GAP, (level == 0 ? line.margin() : " ") + " ", "");
      for (int column = 0; column < widths.length; column++) {
        text.add(
            Columns.pad(
                level < cells.get(column).size() ? cells.get(column).get(level) : "",
                widths[column]));
      }
      write(line, text.toString().stripTrailing());
    }
  }

  private void write(Line line, String text) {
    page.line("  " + (line.ink() == null ? text : page.style().paint(line.ink(), text)));
  }
}
