package dev.hyna.report;

import dev.hyna.source.Label;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Source lines with labelled underlines, as a compiler prints them. */
public final class Excerpt {
  /** An underline; the primary one is drawn with carets. */
  private record Mark(Span span, String text, boolean primary) {}

  private static final int NARROWEST_LABEL = 24;

  private final Page page;
  private final Style style;
  private final Style.Ink ink;
  private final int gutter;

  private Excerpt(Page page, Style.Ink ink, int gutter) {
    this.page = page;
    this.style = page.style();
    this.ink = ink;
    this.gutter = gutter;
  }

  /**
   * Shows the labels file by file and line by line. The primary span has carets, and its file comes
   * first.
   */
  public static void write(Page page, Style.Ink ink, @Nullable Span primary, List<Label> labels) {
    Map<SourceFile, List<Mark>> files = new LinkedHashMap<>();
    int own = labels.stream().map(Label::span).toList().indexOf(primary);
    int lastLine = primary == null ? 10 : Math.max(10, primary.line());
    if (primary != null) {
      files.put(
          primary.file(),
          new ArrayList<>(own < 0 ? List.of(new Mark(primary, "", true)) : List.of()));
    }
    for (int i = 0; i < labels.size(); i++) {
      Span span = labels.get(i).span();
      files
          .computeIfAbsent(span.file(), file -> new ArrayList<>())
          .add(new Mark(span, labels.get(i).text(), i == own));
      lastLine = Math.max(lastLine, span.line());
    }
    Excerpt excerpt = new Excerpt(page, ink, Integer.toString(lastLine).length());
    String arrow = "--> ";
    for (List<Mark> inFile : files.values()) {
      excerpt.file(arrow, inFile);
      arrow = "::: ";
    }
  }

  private void file(String arrow, List<Mark> marks) {
    Mark first = marks.get(0);
    TreeMap<Integer, List<Mark>> lines = new TreeMap<>();
    for (Mark mark : marks) {
      first = mark.primary() && !first.primary() ? mark : first;
      lines.putIfAbsent(mark.span().line(), new ArrayList<>());
      Objects.requireNonNull(lines.get(mark.span().line())).add(mark);
    }
    SourceFile file = first.span().file();
    page.line(
        " ".repeat(gutter)
            + style.paint(Style.Ink.FRAME, arrow)
            + Columns.safe(first.span().toString()));
    page.line(frame(""));
    int previous = lines.firstKey();
    for (Map.Entry<Integer, List<Mark>> entry : lines.entrySet()) {
      int number = entry.getKey();
      if (number - previous > 3) {
        page.line(style.paint(Style.Ink.FRAME, "..."));
      } else {
        for (int between = previous + 1; between < number; between++) {
          page.line(
              frame(Integer.toString(between))
                  + Columns.cut(Columns.safe(file.line(between).text()), room()));
        }
      }
      marked(file.line(number), entry.getValue());
      previous = number;
    }
    page.line(frame(""));
  }

  /** A line that is too long is shown through a window, and again wherever a mark needs another. */
  private void marked(Span line, List<Mark> marks) {
    String shown = null;
    for (Mark mark : marks) {
      int start = Math.min(mark.span().start(), line.end());
      int end = Math.max(start, Math.min(mark.span().end(), line.end()));
      String before = text(line, line.start(), start);
      String from = text(line, start, line.end());
      int length = Math.max(1, Columns.width(text(line, start, end)));
      if (Columns.width(before)
              + Math.min(length, room() / 2)
              + (Columns.width(before + from) > room() ? 3 : 0)
          > room()) {
        before = Columns.cutStart(before, room() / 3);
      }
      String window = Columns.cut(before + from, room());
      if (!window.equals(shown)) {
        page.line(frame(Integer.toString(line.line())) + window);
        shown = window;
      }
      int offset = Columns.width(before);
      underline(mark, offset, Math.max(1, Math.min(length, room() - offset)));
    }
  }

  private void underline(Mark mark, int offset, int length) {
    Style.Ink colour = mark.primary() ? ink : Style.Ink.NOTE;
    String stroke =
        frame("")
            + " ".repeat(offset)
            + style.paint(colour, (mark.primary() ? "^" : "-").repeat(length));
    String label = Columns.safe(mark.text());
    int indent = offset + length + 1;
    if (label.isEmpty()) {
      page.line(stroke);
      return;
    }
    String lead = stroke + " ";
    if (room() - indent < Math.min(NARROWEST_LABEL, Columns.width(label))) {
      page.line(stroke);
      indent = Math.max(0, Math.min(offset, room() - Columns.width(label)));
      lead = frame("") + " ".repeat(indent);
    }
    for (String part : Columns.wrap(label, room() - indent)) {
      page.line(lead + style.paint(colour, part));
      lead = frame("") + " ".repeat(indent);
    }
  }

  private static String text(Span line, int start, int end) {
    return Columns.safe(line.file().text().substring(start, end));
  }

  private int room() {
    return style.width() - gutter - 3;
  }

  private String frame(String number) {
    return style.paint(Style.Ink.FRAME, " ".repeat(gutter - number.length()) + number + " |") + " ";
  }
}
