package dev.hyna.report.html;

import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.kripke.Execution;
import dev.hyna.report.WarningRun;
import dev.hyna.source.SourceDiagnostic;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** An error or a warning, for the viewer. */
public record DiagnosticView(
    String severity,
    String code,
    String message,
    @Nullable SpanView span,
    List<Note> labels,
    @Nullable String help,
    @Nullable RunView run) {
  private static final int MOST_STEPS = 200;

  record Note(SpanView span, String text) {}

  /** The last steps of the run that a warning rests on. */
  record RunView(String summary, List<StepView> rows) {

    static RunView of(Execution run) {
      List<Integer> steps = WarningRun.steps(run);
      int hidden = Math.max(0, steps.size() - MOST_STEPS);
      IntFunction<List<String>> effects = StepText.effectsIn(run);
      List<StepView> rows =
          steps.stream()
              .skip(hidden)
              .map(at -> StepView.of(run.transitions().get(at), effects.apply(at)))
              .toList();
      return new RunView(
          WarningRun.summary(run) + (hidden > 0 ? "; these are the last " + MOST_STEPS : ""), rows);
    }
  }

  public static DiagnosticView of(SourceDiagnostic diagnostic) {
    return of(diagnostic, null);
  }

  static DiagnosticView of(SourceDiagnostic diagnostic, @Nullable Execution run) {
    return new DiagnosticView(
        Wording.id(diagnostic.severity()),
        diagnostic.code().id(),
        diagnostic.message(),
        diagnostic.span() == null ? null : SpanView.of(diagnostic.span()),
        diagnostic.labels().stream()
            .map(label -> new Note(SpanView.of(label.span()), label.text()))
            .toList(),
        diagnostic.help(),
        run == null ? null : RunView.of(run));
  }
}
