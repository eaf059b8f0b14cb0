package dev.hyna.report.html;

import dev.hyna.explain.StepText;
import dev.hyna.kripke.Transition;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A step, for the viewer. */
public record StepView(
    String thread,
    SpanView span,
    String text,
    List<String> effects,
    @Nullable String action,
    boolean crashes) {
  /** A step that is yet to be taken. */
  public static StepView of(Program program, Step step) {
    return new StepView(
        program.notation().name(program.threads().get(step.thread())),
        SpanView.of(step.origin().span()),
        StepText.statement(step),
        List.of(),
        null,
        false);
  }

  static StepView of(Transition transition, List<String> effects) {
    Step step = transition.step();
    return new StepView(
        StepText.actor(transition),
        SpanView.of(step.origin().span()),
        StepText.statement(step),
        effects,
        Objects.toString(transition.action(), null),
        transition.error() != null);
  }
}
