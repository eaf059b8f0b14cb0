package dev.hyna.grading;

import dev.hyna.report.Columns;
import dev.hyna.report.Grid;
import dev.hyna.report.machine.JunitXml;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/** The results of {@code hyna test}, one row for each file. */
public final class MarkTable {
  private static final List<String> HEADER = List.of("file", "result", "verdict", "reason");

  /** How the table is written. */
  public enum Form {
    TEXT,
    CSV,
    JUNIT
  }

  private MarkTable() {}

  public static String render(List<Mark> marks, Form form) {
    return switch (form) {
      case TEXT -> text(marks);
      case CSV -> csv(marks);
      case JUNIT -> junit(marks);
    };
  }

  private static String text(List<Mark> marks) {
    List<List<String>> rows = new ArrayList<>(List.of(HEADER));
    for (Mark mark : marks) {
      List<String> reasons = mark.reasons();
      rows.add(
          List.of(
              mark.file(),
              mark.result().word(),
              mark.verdict(),
              reasons.isEmpty()
                  ? ""
                  : reasons.get(0)
                      + (reasons.size() > 1 ? " (and " + (reasons.size() - 1) + " more)" : "")));
    }
    long skipped = count(marks, Mark.Result.SKIP);
    return Grid.render(rows)
        + "\n"
        + count(marks, Mark.Result.PASS)
        + " passed, "
        + count(marks, Mark.Result.FAIL)
        + " failed"
        + (skipped > 0 ? ", " + skipped + " skipped" : "")
        + "\n";
  }

  private static long count(List<Mark> marks, Mark.Result result) {
    return marks.stream().filter(mark -> mark.result() == result).count();
  }

  private static String csv(List<Mark> marks) {
    StringBuilder text =
        new StringBuilder(CSVFormat.RFC4180.format(HEADER.toArray())).append("\r\n");
    for (Mark mark : marks) {
      text.append(
              CSVFormat.RFC4180.format(
                  inert(mark.file()),
                  mark.result().word(),
                  mark.verdict(),
                  inert(String.join(" / ", mark.reasons()))))
          .append("\r\n");
    }
    return text.toString();
  }

  /**
   * Students choose file names and much of the reasons. A spreadsheet runs a cell that begins like
   * a formula, and in some locales it begins a new cell after each semicolon.
   */
  private static String inert(String cell) {
    return Columns.safe(cell).replaceAll("(^|;)(?=[ \"]*[-=+@＝＋＠])", "$1'");
  }

  private static String junit(List<Mark> marks) {
    List<JunitXml.Suite> suites = new ArrayList<>();
    for (Mark mark : marks) {
      JunitXml.Fault fault =
          mark.reasons().isEmpty()
              ? null
              : new JunitXml.Fault(
                  mark.result() == Mark.Result.SKIP ? JunitXml.Kind.SKIPPED : JunitXml.Kind.FAILURE,
                  mark.verdict(),
                  mark.reasons().get(0),
                  String.join("\n", mark.reasons()));
      suites.add(
          new JunitXml.Suite(
              mark.file(), List.of(new JunitXml.TestCase(mark.file(), mark.millis(), fault)), ""));
    }
    return JunitXml.render(suites);
  }
}
