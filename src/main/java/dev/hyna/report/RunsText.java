package dev.hyna.report;

import dev.hyna.explain.Finding;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Draws a {@link RunTable}: where each step stands, then a column for what it does in each run. */
final class RunsText {
  private static final String GAP = "  ";
  private static final String ABSENT = "-";
  private static final String POINTER = "^^^^^";
  private static final String DIFFERENCE = "visible difference:";
  private static final int MOST_STARTING_VALUES = 6;

  /**
   * A line of cells, the last of which belong to the runs; or a single text that spans them all.
   */
  private record Line(String margin, List<String> cells, Style.@Nullable Ink ink, boolean spans) {}

  private final Page page;
  private final Finding finding;
  private final List<Finding.ShownRun> runs;
  private final Program program;
  private final boolean code;
  private final boolean threaded;
  private final List<Line> lines = new ArrayList<>();
  private boolean pointed;

  private RunsText(Page page, Finding finding, List<Finding.ShownRun> runs) {
    this.page = page;
    this.finding = finding;
    this.runs = runs;
    this.program = runs.get(0).execution().initial().program();
    this.code = program.form() == Program.Form.CODE;
    this.threaded = program.threads().size() > 1;
  }

  /** More than two runs are drawn two at a time. */
  static void write(Page page, Finding finding) throws IOException {
    List<Finding.ShownRun> all = finding.runs();
    for (int first = 0; first < all.size(); first += 2) {
      RunsText text =
          new RunsText(page, finding, all.subList(first, Math.min(first + 2, all.size())));
      text.collect();
      text.draw();
      page.line("");
    }
  }

  private void collect() {
    add(
        " ",
        Style.Ink.STRONG,
        "thread",
        "line",
        "statement",
        runs.stream().map(this::title).toList());
    for (RunTable.Row row : RunTable.of(finding, runs, page.style().verbose())) {
      if (row instanceof RunTable.Slice slice) {
        String title =
            "-- slice "
                + slice.index()
                + ", node "
                + slice.node().name()
                + (slice.fails() ? ": fails here " : " ");
        if (FindingText.hasSlices(finding)) {
          lines.add(
              new Line(
                  "",
                  List.of(Columns.safe(title)),
                  slice.fails() ? Style.Ink.BAD : Style.Ink.FRAME,
                  true));
        }
        if (slice.index() == 0) {
          start();
        }
        if (slice.fails() && isLeftOver()) {
          inherited();
        }
      } else if (row instanceof RunTable.Steps steps) {
        steps(steps);
      } else {
        lines.add(
            new Line("", List.of(folded(((RunTable.Fold) row).hidden())), Style.Ink.FAINT, true));
      }
    }
    add(" ", null, "", "", "(then)", runs.stream().map(Finding.ShownRun::ending).toList());
  }

  private String folded(List<RunTable.Row> hidden) {
    int steps = 0;
    boolean differs = false;
    for (RunTable.Row row : hidden) {
      if (row instanceof RunTable.Steps step) {
        steps++;
        differs |= step.differs();
      }
    }
    int slices = hidden.size() - steps;
    return "  ... "
        + Wording.count(steps, differs ? "more step" : "step")
        + (slices > 0 ? " and " + Wording.count(slices, "slice") : "")
        + (differs || runs.size() == 1 ? "" : ", alike in both runs");
  }

  /**
   * The starting values that differ between the runs, then the other ones that the program leaves
   * open.
   */
  private void start() {
    World first = runs.get(0).execution().initial();
    Set<Cell> cells =
        new LinkedHashSet<>(first.differences(runs.get(runs.size() - 1).execution().initial()));
    boolean differs = !cells.isEmpty();
    for (Variable variable : code ? List.copyOf(program.arbitrary()) : program.globals()) {
      cells.addAll(variable.cells());
    }
    cells.removeIf(cell -> cell.variable().role() == Variable.Role.TEMPORARY);
    if (cells.isEmpty() && code) {
      return;
    }
    List<Cell> shown =
        cells.stream().limit(page.style().verbose() ? cells.size() : MOST_STARTING_VALUES).toList();
    List<String> values = new ArrayList<>();
    for (Finding.ShownRun run : runs) {
      World world = run.execution().initial();
      StringJoiner text =
          new StringJoiner(
              ", ", code ? "" : startOf(world), shown.size() < cells.size() ? ", ..." : "");
      shown.forEach(cell -> text.add(cell + " = " + world.value(cell)));
      values.add(text.toString());
    }
    add(differs ? "*" : " ", differs ? Style.Ink.STRONG : null, "", "", "(at the start)", values);
  }

  private boolean isLeftOver() {
    return finding.differingLetter() == 0
        && finding.track() instanceof Track.Cells
        && !finding.violation().history().isEmpty();
  }

  private void inherited() {
    add(
        "*",
        Style.Ink.STRONG,
        "",
        "",
        "(the slice begins)",
        runs.stream()
            .map(run -> finding.track() + " is " + run.words().get(0).letters().get(0))
            .toList());
    point(DIFFERENCE, Collections.nCopies(runs.size(), POINTER));
  }

  private void point(String words, List<String> pointers) {
    add(" ", Style.Ink.BAD, "", "", words, pointers);
    pointed = true;
  }

  private String startOf(World world) {
    Span span = world.startSpan();
    return span == null ? "" : place(span);
  }

  private void steps(RunTable.Steps row) {
    Transition any = null;
    List<String> effects = new ArrayList<>();
    List<String> pointers = new ArrayList<>();
    for (int side = 0; side < runs.size(); side++) {
      int position = row.positions().of(side);
      boolean taken = position != Finding.NONE;
      any = taken ? runs.get(side).execution().transitions().get(position) : any;
      effects.add(taken ? effect(runs.get(side).execution(), position) : ABSENT);
      pointers.add(taken && position == runs.get(side).differing() ? POINTER : "");
    }
    Step step = Objects.requireNonNull(any).step();
    add(
        row.differs() ? "*" : " ",
        row.differs() ? Style.Ink.STRONG : null,
        StepText.thread(any),
        Integer.toString(step.origin().span().line()),
        StepText.statement(step),
        effects);
    if (!String.join("", pointers).isEmpty()) {
      point(
          isLeftOver() ? "left over from here:" : pointed ? "against this:" : DIFFERENCE, pointers);
    }
  }

  private String effect(Execution run, int position) {
    Transition transition = run.transitions().get(position);
    List<String> effects = StepText.effects(transition);
    if (code) {
      String plain = transition.step().origin().kind() == Origin.Kind.WAIT ? "passes" : "ok";
      return effects.isEmpty()
          ? plain
          : String.join(", ", effects) + (StepText.wraps(transition) ? " (wrapped)" : "");
    }
    String here = place(transition.step().origin().span());
    if (program.form() == Program.Form.MODEL || transition.action() == null) {
      return here + (effects.isEmpty() ? "no change" : String.join(", ", effects));
    }
    List<String> changes = effects.subList(0, effects.size() - 1);
    return place(run.actionSpan(position))
        + effects.get(changes.size())
        + (changes.isEmpty() ? "" : "; " + here + String.join(", ", changes));
  }

  private String place(Span span) {
    return (program.form() == Program.Form.RECORDING ? "row " : "line ") + span.line() + ": ";
  }

  private String title(Finding.ShownRun run) {
    Span start =
        program.form() == Program.Form.RECORDING ? run.execution().initial().startSpan() : null;
    return "run " + run.name() + (start == null ? "" : ": " + start.file().name());
  }

  private void add(
      String margin,
      Style.@Nullable Ink ink,
      String thread,
      String line,
      String statement,
      List<String> perRun) {
    List<String> cells = new ArrayList<>();
    if (threaded) {
      cells.add(thread);
    }
    if (code) {
      cells.add(" ".repeat(Math.max(0, 4 - line.length())) + line);
      cells.add(statement);
    }
    cells.addAll(perRun);
    cells.replaceAll(Columns::safe);
    lines.add(new Line(margin, cells, ink, false));
  }

  /** Each column is as wide as it needs; while the table is too wide, the widest gives way. */
  private int[] widths() {
    int[] widths = new int[lines.get(0).cells().size()];
    for (Line line : lines) {
      boolean isEnding = line.equals(lines.get(lines.size() - 1));
      for (int column = 0; column < widths.length && !line.spans(); column++) {
        int width = Math.min(Columns.width(line.cells().get(column)), page.style().width());
        widths[column] = Math.max(widths[column], isEnding ? Math.min(width, 28) : width);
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
    return widths[column] * (column >= widths.length - runs.size() ? 3 : 2);
  }

  private static int total(int[] widths) {
    return Arrays.stream(widths).sum() + GAP.length() * (widths.length - 1);
  }

  private void draw() throws IOException {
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

  private void draw(Line line, int[] widths) throws IOException {
    List<List<String>> cells = new ArrayList<>();
    int height = 1;
    for (int column = 0; column < widths.length; column++) {
      String text = line.cells().get(column);
      cells.add(
          column >= widths.length - runs.size() - (code ? 1 : 0)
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

  private void write(Line line, String text) throws IOException {
    page.line("  " + (line.ink() == null ? text : page.style().paint(line.ink(), text)));
  }
}
