package dev.hyna.report;

import dev.hyna.check.Violation;
import dev.hyna.explain.Alignment;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.FormText;
import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Origin;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Up to two runs of a finding side by side: where each step stands, then a column for what it does
 * in each run. The margin has {@code *} where the runs differ, and {@code >} where the observer
 * first sees that.
 */
final class RunTable {
  private static final String ABSENT = "-";
  private static final int MOST_KEY_ROWS = 12;

  private final Violation violation;
  private final List<Explanation.ShownRun> runs;
  private final Program program;
  private final RunsLayout table;
  private final List<Alignment.Row> rows;
  private final List<IntFunction<List<String>>> effects;

  private RunTable(Page page, Explanation finding, List<Explanation.ShownRun> runs) {
    this.violation = finding.violation();
    this.runs = runs;
    program = initial(0).program();
    table = new RunsLayout(page, runs.size());
    effects = runs.stream().map(run -> StepText.effectsIn(run.execution())).toList();
    rows = Alignment.of(runs.stream().map(Explanation.ShownRun::execution).toList());
    add(
        " ",
        Style.Ink.STRONG,
        "thread",
        "line",
        program.hasStatements() ? "statement" : "",
        side -> "run " + runs.get(side).name());
  }

  /** Writes the few steps of the schedule that matter. */
  static void writeKeySteps(Page page, Explanation finding) {
    RunTable runs =
        new RunTable(page, finding, finding.runs().subList(0, Math.min(2, finding.runs().size())));
    List<List<Alignment.Row>> key = runs.keyLines();
    int left = key.size() - MOST_KEY_ROWS;
    for (int i = 0; i < key.size(); i++) {
      int intoGap = i - MOST_KEY_ROWS / 3;
      if (intoGap < 0 || intoGap >= left) {
        runs.step(key.get(i));
      } else if (intoGap == 0) {
        runs.table.span(Style.Ink.FAINT, "  ... " + Wording.count(left, "more step"));
      }
    }
    runs.table.draw();
    page.line("");
  }

  /** Writes every step of every run, two runs at a time. */
  static void writeAll(Page page, Explanation finding) {
    List<Explanation.ShownRun> all = finding.runs();
    for (int first = 0; first < all.size(); first += 2) {
      new RunTable(page, finding, all.subList(first, Math.min(first + 2, all.size()))).drawAll();
      page.line("");
    }
  }

  /** A key step that one run takes alone is also shown where the other run takes it. */
  private List<List<Alignment.Row>> keyLines() {
    Set<Step> moved = new HashSet<>();
    for (Alignment.Row row : rows) {
      if (!row.isShared() && isKey(row)) {
        moved.add(any(row).step());
      }
    }
    Predicate<Alignment.Row> matters =
        row -> isKey(row) || (!row.isShared() && moved.contains(any(row).step()));
    return statements().stream().filter(line -> line.stream().anyMatch(matters)).toList();
  }

  /**
   * Groups the rows into lines. In Java, the steps of a statement share one if none comes between.
   */
  private List<List<Alignment.Row>> statements() {
    List<List<Alignment.Row>> lines = new ArrayList<>();
    Alignment.Row last = null;
    for (Alignment.Row row : rows) {
      if (last == null || program.notation().printing() == null || !continues(last, row)) {
        lines.add(new ArrayList<>());
      }
      lines.get(lines.size() - 1).add(row);
      last = row;
    }
    return lines;
  }

  private boolean continues(Alignment.Row first, Alignment.Row second) {
    Step step = any(first).step();
    Step next = any(second).step();
    return any(first).action() == null
        && step.thread() == next.thread()
        && step.origin().span().equals(next.origin().span())
        && step.id() < next.id()
        && (first.isShared()
            || second.isShared()
            || (first.of(0) == Explanation.NONE) == (second.of(0) == Explanation.NONE));
  }

  private boolean isKey(Alignment.Row row) {
    return sides()
        .anyMatch(side -> Collections.binarySearch(runs.get(side).keySteps(), row.of(side)) >= 0);
  }

  private void drawAll() {
    Hypernode node = violation.policy().initial();
    int slice = 0;
    rule(slice, node);
    start();
    int[] actions = new int[runs.size()];
    for (List<Alignment.Row> statement : statements()) {
      Alignment.Row row = statement.get(statement.size() - 1);
      Transition any = any(row);
      // In a recording, one step is the action of a row and then the values of the next row.
      boolean isSplit = program.isRecorded() && any.action() != null;
      if (isSplit) {
        add(
            " ",
            null,
            "",
            "",
            "",
            side -> taken(row, side) == null ? ABSENT : recordedAction(side, row.of(side)));
      } else if (statement.stream()
          .anyMatch(part -> isKey(part) || !StepText.isBookkeeping(any(part)))) {
        step(statement);
      }
      for (int side = 0; side < runs.size(); side++) {
        Transition transition = taken(row, side);
        actions[side] += transition != null && transition.action() != null ? 1 : 0;
      }
      if (slice < violation.history().size()
          && actions[0] > slice
          && actions[runs.size() - 1] > slice) {
        node = violation.policy().next(node, violation.history().get(slice++));
        rule(slice, node);
        if (isSplit && !StepText.isBookkeeping(any)) {
          step(statement);
        }
      }
    }
    add(" ", null, "", "", RunsLayout.THEN, side -> runs.get(side).ending());
    table.draw();
  }

  private String recordedAction(int side, int position) {
    Execution run = runs.get(side).execution();
    Action action = run.transitions().get(position).action();
    return action == null ? ABSENT : place(run.actionSpan(position)) + "action " + action;
  }

  /** Marks where a slice begins, for a user who wrote a policy and so has met slices. */
  private void rule(int slice, Hypernode node) {
    if (FindingText.hasSlices(violation)) {
      boolean fails = slice == violation.history().size();
      table.span(
          fails ? Style.Ink.BAD : Style.Ink.FRAME,
          "-- slice " + slice + ", node " + node + (fails ? ": fails here " : " "));
    }
  }

  /**
   * The starting values that differ between the runs, then the others that the program leaves open.
   */
  private void start() {
    Set<Cell> cells = new LinkedHashSet<>(initial(0).differences(initial(runs.size() - 1)));
    boolean differs = !cells.isEmpty();
    program.variables().stream()
        .filter(variable -> !program.hasStatements() || program.arbitrary().contains(variable))
        .forEach(variable -> cells.addAll(variable.cells()));
    cells.removeIf(cell -> !program.notation().isNamed(cell));
    if (!cells.isEmpty()) {
      add(
          differs ? "*" : " ",
          differs ? Style.Ink.STRONG : null,
          "",
          "",
          "(at the start)",
          side ->
              place(initial(side).startSpan())
                  + cells.stream()
                      .map(cell -> StepText.value(cell, initial(side)))
                      .collect(Collectors.joining(", ")));
    }
  }

  private void step(List<Alignment.Row> statement) {
    boolean shows =
        sides()
            .anyMatch(
                side ->
                    runs.get(side).differing() != Explanation.NONE
                        && statement.stream()
                            .anyMatch(row -> row.of(side) == runs.get(side).differing()));
    boolean differs = !effect(statement, 0).equals(effect(statement, runs.size() - 1));
    Transition any = any(statement.get(0));
    add(
        shows ? ">" : differs ? "*" : " ",
        shows ? Style.Ink.BAD : differs ? Style.Ink.STRONG : null,
        StepText.actor(any),
        Integer.toString(any.step().origin().span().line()),
        FormText.of(program).statement(any.step()),
        side -> {
          Transition transition = taken(statement.get(0), side);
          return (transition == null ? "" : place(transition.step().origin().span()))
              + effect(statement, side);
        });
  }

  private String effect(List<Alignment.Row> statement, int side) {
    Set<String> done = new LinkedHashSet<>();
    Transition last = null;
    for (Alignment.Row row : statement) {
      Transition transition = taken(row, side);
      if (transition != null) {
        done.addAll(
            program.isRecorded()
                ? StepText.writes(transition)
                : effects.get(side).apply(row.of(side)));
        last = transition;
      }
    }
    if (last == null) {
      return ABSENT;
    } else if (statement.size() > 1 && !Set.of("true", "false").containsAll(done)) {
      // The tests inside a statement that does something are the JDK's, not the user's.
      done.removeAll(Set.of("true", "false"));
    }
    if (done.isEmpty() && last.output() != null) {
      return "begins to print";
    }
    if (done.isEmpty() && program.notation().printing() != null && last.step().guard().is(true)) {
      done.addAll(StepText.reads(last));
    }
    if (done.isEmpty()) {
      boolean locks =
          last.changes().stream().anyMatch(cell -> cell.variable().role() == Variable.Role.MUTEX);
      return last.step().origin().kind() == Origin.Kind.WAIT
          ? (locks ? "gets the lock" : "passes")
          : FormText.of(program).idle;
    }
    return String.join(", ", done) + (StepText.wraps(last) ? " (wrapped)" : "");
  }

  /** Two runs of a model or a recording share no lines, so each cell names its own. */
  private String place(@Nullable Span span) {
    return span == null || program.hasStatements()
        ? ""
        : FormText.of(program).line + " " + span.line() + ": ";
  }

  private IntStream sides() {
    return IntStream.range(0, runs.size());
  }

  private World initial(int side) {
    return runs.get(side).execution().initial();
  }

  private @Nullable Transition taken(Alignment.Row row, int side) {
    return row.of(side) == Explanation.NONE
        ? null
        : runs.get(side).execution().transitions().get(row.of(side));
  }

  private Transition any(Alignment.Row row) {
    return Objects.requireNonNullElseGet(taken(row, 0), () -> taken(row, 1));
  }

  private void add(
      String margin,
      Style.@Nullable Ink ink,
      String thread,
      String line,
      String statement,
      IntFunction<String> perRun) {
    List<String> cells = new ArrayList<>();
    if (program.threads().size() > 1) {
      cells.add(thread);
    }
    if (program.hasStatements()) {
      cells.add(" ".repeat(Math.max(0, 4 - line.length())) + line);
    }
    cells.add(statement);
    sides().mapToObj(perRun).forEach(cells::add);
    table.add(margin, ink, cells);
  }
}
