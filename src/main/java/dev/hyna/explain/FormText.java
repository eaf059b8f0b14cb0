package dev.hyna.explain;

import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/** The words that differ between code, a model and recorded runs. */
public enum FormText {
  CODE("line", "the program", "emitted", "ok", "every schedule and every input"),
  MODEL("line", "the run", "had the action", "no change", "every path of the model"),
  RECORDING("row", "the run", "had the action", "no change", "the recorded runs and no others");

  /** What a step stands on in its file. */
  public final String line;

  /** Who takes a step where there is one thread, and what it did if the step has an action. */
  public final String actor;

  public final String acted;

  /** The effect of a step that has none. */
  public final String idle;

  /** What a proof covers. */
  public final String covered;

  FormText(String line, String actor, String acted, String idle, String covered) {
    this.line = line;
    this.actor = actor;
    this.acted = acted;
    this.idle = idle;
    this.covered = covered;
  }

  public static FormText of(Program program) {
    return valueOf(program.form().name());
  }

  /** Empty for an edge of a model and for a row, which have no text worth showing. */
  public String statement(Step step) {
    return this == CODE ? StepText.statement(step) : "";
  }

  /** Each recorded run has a file of its own, so a row is always named with its file. */
  public String at(Span span, @Nullable SourceFile home) {
    return line
        + " "
        + span.line()
        + (this != RECORDING && span.file().equals(home) ? "" : " of " + span.file().name());
  }

  /** Two runs, given their names. */
  public String both(String one, String other) {
    return this == MODEL ? "two paths of the model" : one + " and " + other;
  }

  /** What to do about two runs of a model or of a recording that differ. */
  public String helpForPaths(String subject) {
    return this == RECORDING
        ? "find what differed between the two recordings, for that is what "
            + subject
            + " gives away"
        : "make the two paths agree on "
            + subject
            + ", or tell them apart by an earlier action if the observer may know which is taken";
  }

  /** What a verdict speaks of. */
  public String subject(String file) {
    return this == RECORDING ? "the set of recorded runs" : file;
  }

  /** A recorded run goes by its file. */
  public String nameOf(Explanation.ShownRun run) {
    Span start = run.execution().initial().startSpan();
    return this == RECORDING && start != null ? start.file().name() : "run " + run.name();
  }
}
