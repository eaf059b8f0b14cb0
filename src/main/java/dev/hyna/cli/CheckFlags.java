package dev.hyna.cli;

import dev.hyna.analysis.Batch;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options that say how to check, and the check that they describe. */
final class CheckFlags {
  private static final BigDecimal LONGEST_MILLIS = BigDecimal.TEN.pow(12);

  private final Syntax syntax;
  private final Supplier<@Nullable String> actions;
  private final Supplier<Boolean> first;
  private final Syntax.Checked<EngineChoice> engine;
  private final Supplier<Boolean> noReduce;
  private final Supplier<@Nullable String> timeout;

  CheckFlags(Syntax syntax) {
    this.syntax = syntax;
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
    timeout = syntax.text("--timeout", "SECONDS", "For each file; past it the verdict is unknown.");
  }

  /** Checks the inputs side by side, with a progress line, and hands on their reports in order. */
  void check(Host host, List<Input> inputs, Consumer<Report> each) throws InputException {
    check(host, inputs, null, each);
  }

  /** The same, with a time limit for where {@code --timeout} is not given. */
  void check(Host host, List<Input> inputs, @Nullable Duration usual, Consumer<Report> each)
      throws InputException {
    CheckOptions options = new CheckOptions(engine.get(), !noReduce.get(), first.get(), Scope.ALL);
    Duration limit = seconds(syntax, timeout.get());
    Supplier<Budget> budgets =
        () -> limit == null && usual != null ? Budget.withBackstop(usual) : Budget.of(limit);
    String patterns = actions.get();
    try (ProgressLine progress = new ProgressLine(host, inputs.size(), each)) {
      new Batch(
              inputs,
              (input, budget) -> input.check(options, patterns, budget),
              budgets,
              Runtime.getRuntime().availableProcessors())
          .run(progress);
    }
  }

  /** The value of a {@code --timeout}, which may have a fraction. */
  static @Nullable Duration seconds(Syntax syntax, @Nullable String text) throws InputException {
    if (text == null) {
      return null;
    }
    if (!text.matches("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
        || new BigDecimal(text).signum() == 0) {
      throw syntax.misuse("--timeout takes a positive number of seconds, not '" + text + "'");
    }
    return Duration.ofMillis(
        new BigDecimal(text)
            .movePointRight(3)
            .setScale(0, RoundingMode.UP)
            .min(LONGEST_MILLIS)
            .longValueExact());
  }
}
