package dev.hyna.analysis;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scheduling;
import dev.hyna.check.Scope;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.secrecy.Applicability;
import dev.hyna.check.secrecy.TypeSystem;
import dev.hyna.explain.Explanation;
import dev.hyna.explain.driver.Explainer;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Problem;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One input under every named definition, and the size of its leak.
 *
 * @param report the file, its diagnostics and its assumptions
 * @param rows one for each definition, in order; none if the report is an error
 * @param size null if the report is an error
 */
public record Comparison(Report report, List<Row> rows, @Nullable Measurement size) {
  /** What a row may spend: about half a second. */
  public static final long USUAL_WORK = 5_000_000;

  /** A row's verdict. */
  public enum Answer {
    HOLDS,
    VIOLATED,
    UNKNOWN,
    INAPPLICABLE;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * The verdict under one definition.
   *
   * @param message one line of why
   * @param where the place that it speaks of, if there is one
   */
  public record Row(Definition definition, Answer verdict, String message, @Nullable Span where) {}

  /**
   * Never throws. A row that needs more than its work is unknown, and the rest go on.
   *
   * @param inputs the program with each definition in place of its policies
   */
  public static Comparison of(
      Function<Definition, Input> inputs, Scheduling scheduling, long workPerRow, Budget budget) {
    Input usual = inputs.apply(Definition.NONINTERFERENCE);
    ReportBuilder builder = new ReportBuilder(usual.name());
    Report report =
        Supervisor.run(
            builder,
            budget,
            () -> {
              builder.loaded(usual.loading().load(budget));
              return builder.report(budget.elapsed());
            },
            stopped -> stopped);
    if (report.verdict().isError()) {
      return new Comparison(report, List.of(), null);
    }
    CheckOptions options = new CheckOptions(EngineChoice.AUTO, true, true, Scope.ALL, scheduling);
    List<Row> rows = new ArrayList<>();
    for (Definition definition : Definition.values()) {
      Input input = inputs.apply(definition);
      List<Report> faults = new ArrayList<>();
      ReportBuilder own = new ReportBuilder(usual.name());
      Row row =
          Supervisor.run(
              own,
              budget,
              () ->
                  row(
                      definition,
                      own.loaded(input.loading().load(budget)),
                      options,
                      workPerRow,
                      budget),
              stopped -> {
                faults.add(stopped);
                return new Row(
                    definition,
                    Answer.UNKNOWN,
                    Objects.requireNonNullElseGet(
                        stopped.reason(), () -> stopped.diagnostics().get(0).message()),
                    null);
              });
      if (!faults.isEmpty() && faults.get(0).verdict() == Report.Status.INTERNAL_ERROR) {
        return new Comparison(faults.get(0), List.of(), null);
      }
      rows.add(row);
    }
    Measurement.Request request = new Measurement.Request(false, scheduling, List.of());
    return new Comparison(
        report,
        rows,
        Measurement.of(
            inputs.apply(Definition.PROBABILISTIC), request, budget.limitedTo(3 * workPerRow)));
  }

  private static Row row(
      Definition definition,
      List<Problem> problems,
      CheckOptions options,
      long work,
      Budget budget) {
    Row open = null;
    for (Problem problem : problems) {
      SourceDiagnostic misfit = Applicability.error(problem.program(), definition);
      if (misfit != null) {
        return new Row(definition, Answer.INAPPLICABLE, misfit.message(), misfit.span());
      }
      if (Doubts.isProvedByFlow(problem, options, budget)) {
        continue;
      }
      Budget share = budget.limitedTo(work);
      Function<Problem, Outcome> check =
          one -> Checker.check(one.program(), one.policies(), options, share);
      Outcome outcome = Doubts.apply(problem, check.apply(problem), check);
      String level = problems.size() == 1 ? "" : "for " + problem.observer() + ", ";
      if (!outcome.violations().isEmpty()) {
        Explanation finding =
            Explainer.explain(
                problem.program(), outcome.violations().get(0), options, budget.limitedTo(work));
        return new Row(definition, Answer.VIOLATED, level + finding.message(), finding.location());
      } else if (!outcome.holds()) {
        String reason =
            share.workLeft() > 0
                ? outcome.undecided().get(0).reason()
                : "too costly for this table; try `hyna check --require " + definition.id() + "`";
        open = new Row(definition, Answer.UNKNOWN, level + reason, null);
      }
    }
    String labels =
        definition == Definition.TYPES && problems.size() == 1
            ? new TypeSystem(problems.get(0).program(), budget).inferredLabels()
            : "";
    return open != null
        ? open
        : new Row(
            definition,
            Answer.HOLDS,
            definition.promise() + (labels.isEmpty() ? "" : "; " + labels),
            null);
  }
}
