package dev.hyna.repair;

import com.google.gson.stream.JsonWriter;
import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.Wording;
import dev.hyna.report.Columns;
import dev.hyna.report.Page;
import dev.hyna.report.Style;
import dev.hyna.report.Style.Ink;
import dev.hyna.report.TextReport;
import dev.hyna.report.machine.Json;
import dev.hyna.report.machine.JsonReport;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes {@link Repairs} as text or JSON. */
public final class RepairReport {
  private RepairReport() {}

  /**
   * The finding, each repair as a diff, and a conclusion.
   *
   * @param written the file that the first repair went to
   */
  public static String text(Repairs repairs, @Nullable String written, Style style) {
    Report report = repairs.report();
    if (report.verdict() != Report.Status.VIOLATED) {
      return TextReport.render(report, style)
          + (report.verdict() == Report.Status.HOLDS ? "There is nothing to repair.\n" : "");
    }
    Page page = new Page(style);
    Explanation first = report.findings().get(0);
    int others = report.findings().size() - 1;
    page.headline(
        Ink.BAD,
        "violation",
        first.message()
            + (first.location() == null ? "" : " (line " + first.location().line() + ")")
            + (others == 0 ? "" : ", and " + Wording.count(others, "more finding")));
    StringBuilder text = new StringBuilder(page.toString());
    int number = 1;
    for (Repair repair : repairs.offered()) {
      text.append(entry(Ink.GOOD, "repair " + number++, repair, report.file(), style));
    }
    if (repairs.release() != null) {
      text.append(entry(Ink.WARNING, "your decision", repairs.release(), report.file(), style));
    }
    return text + "\n" + conclusion(repairs, written, style);
  }

  private static String entry(Ink ink, String tag, Repair repair, String file, Style style) {
    Page page = new Page(style);
    page.headline(ink, tag, repair.sentence());
    StringBuilder text = new StringBuilder("\n" + page);
    String diff = repair.diff(file);
    for (String line : diff.substring(0, diff.length() - 1).split("\n", -1)) {
      // Tabs and a closing CR stay as they are, so that `patch` can apply the diff.
      String end = line.endsWith("\r") ? "\r" : "";
      String safe =
          Arrays.stream(line.substring(0, line.length() - end.length()).split("\t", -1))
              .map(Columns::safe)
              .collect(Collectors.joining("\t"));
      Ink colour =
          line.matches("(?s)(---|\\+\\+\\+|@@) .*")
              ? Ink.FAINT
              : line.startsWith("-") ? Ink.BAD : Ink.GOOD;
      text.append(line.startsWith(" ") ? safe : style.paint(colour, safe)).append(end).append('\n');
    }
    return text.toString();
  }

  private static Page conclusion(Repairs repairs, @Nullable String written, Style style) {
    Page page = new Page(style);
    if (repairs.offered().isEmpty()) {
      page.headline(Ink.BAD, "no repair", summary(repairs));
    } else {
      page.headline(Ink.GOOD, written == null ? "repairable" : "repaired", summary(repairs));
      page.paragraph(
          "  ",
          written == null ? "--write applies repair 1." : "Repair 1 is now in " + written + ".");
    }
    if (repairs.reason() != null) {
      page.paragraph("  ", "Note that " + repairs.reason() + ".");
    }
    return page;
  }

  /** What came of the search on a violated program, in a sentence or two. */
  public static String summary(Repairs repairs) {
    if (!repairs.offered().isEmpty()) {
      return (repairs.offered().size() == 1 ? "the" : "each")
          + " repair is proved to hold, and to keep the program's results.";
    }
    return "no edit that Hyna tried stops the leak and keeps the program's results."
        + (repairs.release() == null
            ? ""
            : " Only a release does. `declassify` makes the value public, so Hyna never adds it for you.");
  }

  public static String json(Repairs repairs) {
    return Json.results(List.of(repairs), RepairReport::result);
  }

  private static void result(JsonWriter json, Repairs repairs) throws IOException {
    Report report = repairs.report();
    json.beginObject().name("file").value(report.file());
    json.name("verdict").value(report.verdict().word());
    String reason = report.verdict() == Report.Status.VIOLATED ? repairs.reason() : report.reason();
    if (reason != null) {
      json.name("reason").value(reason);
    }
    JsonReport.diagnostics(json, report).name("repairs");
    Json.array(json, repairs.offered(), (same, repair) -> repair(json, repair, report.file()))
        .name("release");
    if (repairs.release() == null) {
      json.nullValue();
    } else {
      repair(json, repairs.release(), report.file());
    }
    json.name("tried").value(repairs.tried()).endObject();
  }

  private static void repair(JsonWriter json, Repair repair, String file) throws IOException {
    json.beginObject().name("message").value(repair.sentence());
    json.name("diff").value(repair.diff(file)).name("text").value(repair.after()).endObject();
  }
}
