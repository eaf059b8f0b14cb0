package dev.hyna.cli;

import dev.hyna.analysis.Input;
import dev.hyna.check.Scheduling;
import dev.hyna.policy.Definition;
import dev.hyna.report.Style;
import dev.hyna.report.html.HtmlReport;
import dev.hyna.report.html.LeakView;
import dev.hyna.report.machine.Json;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** The operands and options that {@code hyna compare} and {@code hyna measure} share. */
final class LeakFlags {
  /** What {@code --format} takes. */
  private enum Form {
    TEXT,
    JSON,
    HTML
  }

  final Syntax.Checked<Scheduling> scheduling;
  final Syntax.Checked<Optional<Duration>> timeout;
  private final OutputFlags<Form> output;
  private final Supplier<List<String>> files;
  private final LoadFlags loading;

  LeakFlags(Syntax syntax, String timeoutHelp) {
    files =
        syntax.operands(
            "FILE", "1..*", "A .hyn or .java program, a folder, or - for standard input.");
    loading = LoadFlags.withoutPolicy(syntax);
    scheduling = CheckFlags.scheduling(syntax);
    timeout = syntax.timeout(timeoutHelp);
    output = new OutputFlags<>(syntax, Form.TEXT, "The form of the result.");
  }

  List<Input> inputs(Host host, Definition definition) throws InputException {
    return loading.inputs(host, files.get(), definition);
  }

  Destination destination(Host host) throws InputException {
    return output.destination(host, files.get());
  }

  /** Writes the results of all files, in the form that was asked for. */
  <T> void write(
      Host host,
      Destination destination,
      List<T> results,
      BiFunction<T, Style, String> text,
      Function<T, LeakView> view,
      Json.Item<T> json)
      throws InputException {
    Style style = host.style(destination.isTerminal(), false);
    destination.write(
        switch (output.format()) {
          case TEXT ->
              results.stream().map(one -> text.apply(one, style)).collect(Collectors.joining("\n"));
          case HTML -> HtmlReport.renderLeaks(results.stream().map(view).toList());
          case JSON -> Json.results(results, json);
        });
  }

  Budget budget() throws InputException {
    return Budget.of(timeout.get().orElse(null));
  }
}
