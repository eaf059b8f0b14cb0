package dev.hyna.cli;

import dev.hyna.analysis.Comparison;
import dev.hyna.analysis.Input;
import dev.hyna.policy.Definition;
import dev.hyna.report.LeakText;
import dev.hyna.report.html.LeakView;
import dev.hyna.report.machine.LeakJson;
import dev.hyna.source.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code hyna compare}. */
final class CompareCommand implements Command {
  /** The work that each row gets for a second of {@code --timeout}. */
  private static final long WORK_PER_SECOND = 1_000_000;

  private final LeakFlags flags;

  CompareCommand(Syntax syntax) {
    flags =
        new LeakFlags(syntax, "For each file. A long one gives each row more than its usual work.");
    syntax.footer("The exit status is 0 whatever the verdicts are, and 2 for bad input.");
  }

  @Override
  public Exit run(Host host) throws InputException {

    Destination destination = flags.destination(host);
    Map<Definition, List<Input>> inputs = new EnumMap<>(Definition.class);
    for (Definition definition : Definition.values()) {
      inputs.put(definition, flags.inputs(host, definition));
    }
    long seconds =
        Math.min(flags.timeout.get().map(Duration::toSeconds).orElse(0L), Integer.MAX_VALUE);
    long work = Math.max(Comparison.USUAL_WORK, seconds * WORK_PER_SECOND);
    List<Comparison> comparisons = new ArrayList<>();
    Exit exit = Exit.OK;
    for (int i = 0; i < Objects.requireNonNull(inputs.get(Definition.TYPES)).size(); i++) {
      int file = i;
      Comparison comparison =
          Comparison.of(
              definition -> Objects.requireNonNull(inputs.get(definition)).get(file),
              flags.scheduling.get(),
              work,
              flags.budget());
      comparisons.add(comparison);
      exit = comparison.size() == null ? exit.and(Exit.of(comparison.report().verdict())) : exit;
    }
    flags.write(host, destination, comparisons, LeakText::render, LeakView::of, LeakJson::write);
    return exit;
  }
}
