package dev.hyna.report;

import dev.hyna.explain.StepText;
import dev.hyna.explain.Wording;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The run that a warning rests on: its secrets, and a row for each of its last steps. */
public final class WarningRun {
  private static final int MOST_STEPS = 8;
  private static final int MOST_SECRETS = 6;
  private static final int WIDEST_STATEMENT = 40;

  private WarningRun() {}

  /** The positions of the steps that somebody wrote; of a print, only the last. */
  public static List<Integer> steps(Execution run) {
    IntFunction<String> outputs = StepText.outputsIn(run);
    return IntStream.range(0, run.transitions().size())
        .filter(at -> !StepText.isBookkeeping(run.transitions().get(at)))
        .filter(at -> run.transitions().get(at).output() == null || !outputs.apply(at).isEmpty())
        .boxed()
        .toList();
  }

  /** How long the run is, and with which secrets it starts. */
  public static String summary(Execution run) {
    int steps = steps(run).size();
    return (steps == 0 ? "at the very start" : Wording.count(steps, "step"))
        + secrets(run.initial());
  }

  static void write(Page page, Execution run) {
    List<Integer> steps = steps(run);
    IntFunction<List<String>> effects = StepText.effectsIn(run);
    int hidden = page.style().verbose() ? 0 : Math.max(0, steps.size() - MOST_STEPS);
    page.paragraph(
        "  run: ", summary(run) + (hidden > 0 ? "; -v shows all, and these are the last" : ""));
    boolean threads = run.initial().program().threads().size() > 1;
    RunsLayout table = new RunsLayout(page, 1);
    for (int position : steps.subList(hidden, steps.size())) {
      Transition step = run.transitions().get(position);
      table.add(
          " ",
          null,
          List.of(
              (threads ? StepText.actor(step) + ", " : "")
                  + "line "
                  + step.step().origin().span().line(),
              Columns.cut(StepText.statement(step.step()), WIDEST_STATEMENT),
              String.join(", ", effects.apply(position))));
    }
    if (!steps.isEmpty()) {
      table.draw();
    }
  }

  private static String secrets(World start) {
    List<String> values =
        start.program().arbitraryCells().stream()
            .map(cell -> StepText.value(cell, start))
            .limit(MOST_SECRETS + 1)
            .toList();
    String some = String.join(", ", values.subList(0, Math.min(values.size(), MOST_SECRETS)));
    return values.isEmpty()
        ? ""
        : ", from " + some + (values.size() > MOST_SECRETS ? " and more" : "");
  }
}
