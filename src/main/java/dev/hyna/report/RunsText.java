package dev.hyna.report;

import dev.hyna.explain.Explanation;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Words a {@link RunTable}: where each step stands, then a column for what it does in each run. */
final class RunsText {

  private static final String ABSENT = "-";
  private static final String POINTER = "^^^^^";
  private static final String DIFFERENCE = "visible difference:";
  private static final int MOST_STARTING_VALUES = 6;

  private final Page page;
  private final Explanation finding;
  private final List<Explanation.ShownRun> runs;
  private final Program program;
  private final boolean code;
  private final boolean threaded;
  private final RunsLayout layout;
  private boolean pointed;

  /**
   * In recorded runs, the action just shown. The row that its step enters belongs to the next
   * slice.
   */
  private RunTable.@Nullable Steps opening;

  private RunsText(Page page, Explanation finding, List<Explanation.ShownRun> runs) {
    this.page = page;
    this.layout = new RunsLayout(page, runs.size());
    this.finding = finding;
    this.runs = runs;
    this.program = runs.get(0).execution().initial().program();
    this.code = program.form() == Program.Form.CODE;
    this.threaded = program.threads().size() > 1;
  }

  /** More than two runs are drawn two at a time. */
  static void write(Page page, Explanation finding) throws IOException {
    List<Explanation.ShownRun> all = finding.runs();
    for (int first = 0; first < all.size(); first += 2) {
      RunsText text =
          new RunsText(page, finding, all.subList(first, Math.min(first + 2, all.size())));
      text.collect();
      text.layout.draw();
      page.line("");
    }
  }

  private void collect() {
    add(
        " ",
        Style.Ink.STRONG,
        "thread",
        "line",
        code ? "statement" : "",
        runs.stream().map(this::title).toList());
    for (RunTable.Row row : RunTable.of(finding, runs, page.style().verbose())) {
      if (row instanceof RunTable.Slice slice) {
        slice(slice);
      } else if (row instanceof RunTable.Steps steps) {
        steps(steps);
      } else {
        layout.span(Style.Ink.FAINT, folded(((RunTable.Fold) row).hidden()));
        opening = null;
      }
    }
    add(" ", null, "", "", "(then)", runs.stream().map(Explanation.ShownRun::ending).toList());
  }

  private void slice(RunTable.Slice slice) {
    if (FindingText.hasSlices(finding)) {
      layout.span(
          slice.fails() ? Style.Ink.BAD : Style.Ink.FRAME,
          "-- slice "
              + slice.index()
              + ", node "
              + slice.node().name()
              + (slice.fails() ? ": fails here " : " "));
    }
    if (slice.index() == 0) {
      start();
    }
    boolean inherits = slice.fails() && isLeftOver();
    if (opening != null) {
      recordedRow(opening, false);
      if (!inherits) {
        pointAt(opening);
      }
      opening = null;
    }
    if (inherits) {
      inherited();
    }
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
    for (Explanation.ShownRun run : runs) {
      World world = run.execution().initial();
      StringJoiner text =
          new StringJoiner(
              ", ", code ? "" : startOf(world), shown.size() < cells.size() ? ", ..." : "");
      shown.forEach(cell -> text.add(cell + " = " + world.value(cell)));
      values.add(text.toString());
    }
    addStep(differs, "", "", "(at the start)", values);
  }

  private boolean isLeftOver() {
    return finding.differingLetter() == 0
        && finding.track() instanceof Track.Cells
        && !finding.violation().history().isEmpty();
  }

  private void inherited() {
    addStep(
        true,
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
    Transition any = Objects.requireNonNullElseGet(taken(row, 0), () -> taken(row, 1));
    if (program.form() != Program.Form.RECORDING) {
      List<String> effects = new ArrayList<>();
      for (int side = 0; side < runs.size(); side++) {
        Transition transition = taken(row, side);
        effects.add(transition == null ? ABSENT : effect(transition));
      }
      addStep(
          row.differs(),
          StepText.thread(any),
          Integer.toString(any.step().origin().span().line()),
          code ? StepText.statement(any.step()) : "",
          effects);
      pointAt(row);
      return;
    }
    boolean acts = any.action() != null;
    opening = acts ? row : null;
    recordedRow(row, acts);
    if (!acts || finding.track() == null) {
      pointAt(row);
    }
  }

  /** A recorded step is two things: the action of one row, and the changes of the next. */
  private void recordedRow(RunTable.Steps row, boolean action) {
    List<String> cells = new ArrayList<>();
    Set<String> distinct = new HashSet<>();
    for (int side = 0; side < runs.size(); side++) {
      Transition transition = taken(row, side);
      if (transition == null || StepText.isBookkeeping(transition)) {
        cells.add(ABSENT);
        distinct.add(ABSENT);
        continue;
      }
      String text = action ? "action " + transition.action() : listed(StepText.writes(transition));
      Span span =
          action
              ? runs.get(side).execution().actionSpan(row.positions().of(side))
              : transition.step().origin().span();
      cells.add(place(span) + text);
      distinct.add(text);
    }
    addStep(distinct.size() > 1, "", "", "", cells);
  }

  private @Nullable Transition taken(RunTable.Steps row, int side) {
    int position = row.positions().of(side);
    return position == Explanation.NONE
        ? null
        : runs.get(side).execution().transitions().get(position);
  }

  private void pointAt(RunTable.Steps row) {
    List<String> pointers = new ArrayList<>();
    for (int side = 0; side < runs.size(); side++) {
      int position = row.positions().of(side);
      pointers.add(
          position != Explanation.NONE && position == runs.get(side).differing() ? POINTER : "");
    }
    if (pointers.contains(POINTER)) {
      point(
          isLeftOver() ? "left over from here:" : pointed ? "against this:" : DIFFERENCE, pointers);
    }
  }

  private String effect(Transition transition) {
    List<String> effects = StepText.effects(transition);
    if (!code) {
      return place(transition.step().origin().span()) + listed(effects);
    }
    if (effects.isEmpty()) {
      return transition.step().origin().kind() == Origin.Kind.WAIT ? "passes" : "ok";
    }
    return listed(effects) + (StepText.wraps(transition) ? " (wrapped)" : "");
  }

  private static String listed(List<String> effects) {
    return effects.isEmpty() ? "no change" : String.join(", ", effects);
  }

  private String place(Span span) {
    return (program.form() == Program.Form.RECORDING ? "row " : "line ") + span.line() + ": ";
  }

  private String title(Explanation.ShownRun run) {
    Span start =
        program.form() == Program.Form.RECORDING ? run.execution().initial().startSpan() : null;
    return "run " + run.name() + (start == null ? "" : ": " + start.file().name());
  }

  private void addStep(
      boolean differs, String thread, String line, String statement, List<String> perRun) {
    add(differs ? "*" : " ", differs ? Style.Ink.STRONG : null, thread, line, statement, perRun);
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
    }
    cells.add(statement);
    cells.addAll(perRun);
    layout.add(margin, ink, cells);
  }
}
