package dev.hyna.cli;

import dev.hyna.analysis.Batch;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.analysis.baseline.Baseline;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scheduling;
import dev.hyna.check.Scope;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import dev.hyna.work.DeepStack;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options that say how to check, and the check that they describe. */
final class CheckFlags {

  private final Supplier<@Nullable String> actions;
  private final Supplier<Boolean> first;
  private final Syntax.Checked<EngineChoice> engine;
  private final Supplier<Boolean> noReduce;
  private final Syntax.Checked<Scheduling> scheduling;
  private final Syntax.Checked<Optional<Duration>> timeout;

  CheckFlags(Syntax syntax) {

    actions =
        syntax.text(
            "--actions",
            "A,B",
            "Check only histories that begin with actions matching these patterns.");
    first = syntax.flag("--first", "Stop at the first finding of each file.");
    engine =
        syntax.choice(
            "--engine",
            "ENGINE",
            EngineChoice.AUTO,
            "Changes the cost; only auto tries every way.");
    noReduce = syntax.flag("--no-reduce", "Explore the program as written, without reductions.");
    scheduling = scheduling(syntax);
    timeout = syntax.timeout("For each file; past it the verdict is unknown.");
  }

  static Syntax.Checked<Scheduling> scheduling(Syntax syntax) {
    return syntax.choice(
        "--scheduler",
        "NAME",
        Scheduling.UNIFORM,
        "Who moves next, where odds or possible views are compared.");
  }

  boolean stopsAtFirst() {
    return first.get();
  }

  /**
   * Checks the inputs side by side, with a progress line, and hands on their reports in order.
   *
   * @param usual the time limit where {@code --timeout} is not given
   */
  void check(
      Host host,
      List<Input> inputs,
      @Nullable Duration usual,
      @Nullable Baseline baseline,
      Consumer<Report> each)
      throws InputException {
    CheckOptions options =
        new CheckOptions(engine.get(), !noReduce.get(), first.get(), Scope.ALL, scheduling.get());
    Duration limit = timeout.get().orElse(null);
    Supplier<Budget> budgets =
        () -> limit == null && usual != null ? Budget.withBackstop(usual) : Budget.of(limit);
    String patterns = actions.get();
    BiFunction<Input, Budget, Report> check =
        (input, budget) -> {
          Report report = input.check(options, patterns, budget);
          return baseline == null
              ? report
              : DeepStack.call(
                  () ->
                      baseline.mark(
                          report,
                          variant ->
                              new Input(input.name(), unused -> List.of(variant))
                                  .check(options, patterns, budget)));
        };
    try (ProgressLine progress = new ProgressLine(host, inputs.size(), each)) {
      new Batch(inputs, check, budgets, Runtime.getRuntime().availableProcessors()).run(progress);
    }
  }
}
