package dev.hyna.grading;

import dev.hyna.report.Columns;
import dev.hyna.report.Grid;
import dev.hyna.report.machine.JunitXml;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.csv.CSVFormat;

/** The results of {@code hyna test}, one row for each file. */
public final class MarkTable {
  private static final List<String> HEADER = List.of("file", "result", "verdict", "reason");

  /** How the table is written. */
  public enum Form {
    TEXT,
    CSV,
    JUNIT,
    GRADEBOOK,
    GRADESCOPE
  }

  private MarkTable() {}

  public static String render(List<Mark> marks, Form form) {
    return switch (form) {
      case TEXT -> text(marks);
      case CSV -> csv(rows(marks));
      case GRADEBOOK -> csv(Gradebook.worksheet(marks));
      case GRADESCOPE -> Gradebook.gradescope(marks);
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
    if (isScored(marks)) {
      for (int row = 0; row < rows.size(); row++) {
        List<String> cells = new ArrayList<>(rows.get(row));
        Mark mark = marks.get(Math.max(row - 1, 0));
        cells.add(
            HEADER.size() - 1,
            row == 0
                ? "points"
                : (mark.result() == Mark.Result.UNKNOWN ? "?" : mark.points())
                    + "/"
                    + mark.worth());
        rows.set(row, cells);
      }
    }
    long open = count(marks, Mark.Result.UNKNOWN);
    long skipped = count(marks, Mark.Result.SKIP);
    return Grid.render(rows)
        + "\n"
        + count(marks, Mark.Result.PASS)
        + " passed, "
        + count(marks, Mark.Result.FAIL)
        + " failed"
        + (open > 0 ? ", " + open + " undecided, for you to mark" : "")
        + (skipped > 0 ? ", " + skipped + " skipped" : "")
        + "\n";
  }

  private static long count(List<Mark> marks, Mark.Result result) {
    return marks.stream().filter(mark -> mark.result() == result).count();
  }

  /** Against a solution, the student and the points follow the usual columns. */
  private static List<List<String>> rows(List<Mark> marks) {
    List<String> header = new ArrayList<>(HEADER);
    if (isScored(marks)) {
      header.addAll(List.of("student", "points", "maximum"));
      marks
          .get(0)
          .scores()
          .forEach(one -> header.add(one.criterion().name().toLowerCase(Locale.ROOT)));
    }
    List<List<String>> rows = new ArrayList<>(List.of(header));
    List<Student> students = Student.of(marks.stream().map(Mark::file).toList());
    for (Mark mark : marks) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  mark.file(),
                  mark.result().word(),
                  mark.verdict(),
                  String.join(" / ", mark.reasons())));
      if (isScored(marks)) {
        row.addAll(
            List.of(students.get(rows.size() - 1).id(), "" + mark.points(), "" + mark.worth()));
        mark.scores().forEach(score -> row.add("" + score.points()));
      }
      rows.add(row);
    }
    return rows;
  }

  private static boolean isScored(List<Mark> marks) {
    return !marks.isEmpty() && !marks.get(0).scores().isEmpty();
  }

  private static String csv(List<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      text.append(CSVFormat.RFC4180.format(row.stream().map(MarkTable::inert).toArray()));
      text.append("\r\n");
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
