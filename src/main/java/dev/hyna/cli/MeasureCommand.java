package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Measurement;
import dev.hyna.policy.Definition;
import dev.hyna.report.LeakText;
import dev.hyna.report.html.LeakView;
import dev.hyna.report.machine.LeakJson;
import dev.hyna.source.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code hyna measure}. */
final class MeasureCommand implements Command {
  private enum Observed {
    VALUES,
    TIME
  }

  private final Syntax syntax;
  private final LeakFlags flags;
  private final Syntax.Checked<Observed> observed;
  private final Supplier<List<String>> about;
  private final Supplier<@Nullable String> maxBits;

  MeasureCommand(Syntax syntax) {
    this.syntax = syntax;
    flags = new LeakFlags(syntax, "For each file; past it there are only bounds.");
    observed =
        syntax.choice(
            "--observe", "WHAT", Observed.VALUES, "With time, the observer also counts steps.");
    about = syntax.texts("--about", "H,K", "The secrets to guess. The default is all.");
    maxBits =
        syntax.text(
            "--max-bits", "X", "Exit with status 1 if more leaks, and 3 if that is undecided.");
  }

  private @Nullable Double limit() throws InputException {
    String given = maxBits.get();
    if (given != null && !given.matches("\\d{1,9}(\\.\\d*)?|\\.\\d+")) {
      throw syntax.misuse("--max-bits takes a number such as 0 or 1.5, not '" + given + "'");
    }
    return given == null ? null : Double.valueOf(given);
  }

  @Override
  public Exit run(Host host) throws InputException {

    Double limit = limit();
    List<String> names =
        about.get().stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .map(String::strip)
            .toList();
    Measurement.Request request =
        new Measurement.Request(observed.get() == Observed.TIME, flags.scheduling.get(), names);
    Destination destination = flags.destination(host);
    List<Measurement> measurements = new ArrayList<>();
    Exit exit = Exit.OK;
    for (Input input : flags.inputs(host, Definition.PROBABILISTIC)) {
      Measurement measurement = Measurement.of(input, request, flags.budget());
      measurements.add(measurement);
      exit = exit.and(Exit.of(measurement.gate(limit)));
    }
    flags.write(
        host,
        destination,
        measurements,
        (one, style) -> LeakText.render(one, limit, style),
        LeakView::of,
        LeakJson::write);
    return exit;
  }
}
