package dev.hyna.cli;

import dev.hyna.analysis.Failure;
import dev.hyna.manual.Manual;
import dev.hyna.manual.ManualPage;
import dev.hyna.report.Columns;
import dev.hyna.report.Style;
import dev.hyna.source.InputException;
import dev.hyna.source.Suggestions;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;

/** {@code hyna explain}. */
final class ExplainCommand implements Command {
  private final Supplier<List<String>> code;

  ExplainCommand(Syntax syntax) {
    code =
        syntax.operands(
            "CODE",
            "0..1",
            "An error, warning or cause, as a report shows it in brackets. Without one, all are listed.");
  }

  @Override
  public Exit run(Host host) throws InputException {
    Style style = host.style(host.terminal().out(), false);
    host.out().print(code.get().isEmpty() ? index(style) : page(code.get().get(0), style));
    return Exit.OK;
  }

  /** Also takes a code as it is pasted from a report, such as {@code warning[deadlock]:}. */
  private static String page(String written, Style style) throws InputException {
    String id =
        written.replaceFirst(".*\\[(.*)].*", "$1").toLowerCase(Locale.ROOT).replace('_', '-');
    ManualPage page = Manual.page(Manual.page(id) == null ? id.replace('-', '_') : id);
    if (page == null) {
      throw Failure.USAGE.because(
          "there is no code '" + written + "'",
          Objects.requireNonNullElse(
              Suggestions.didYouMean(id, Manual.ids()), "hyna explain lists them all"));
    }
    return style.paint(Style.Ink.STRONG, page.id() + ": " + page.summary()) + "\n\n" + page.plain();
  }

  private static String index(Style style) {
    List<String> ids = Manual.ids();
    int width = ids.stream().mapToInt(String::length).max().orElse(0) + 2;
    StringBuilder text = new StringBuilder();
    for (String id : ids) {
      text.append(style.paint(Style.Ink.STRONG, Columns.pad(id, width)))
          .append(Objects.requireNonNull(Manual.page(id)).summary())
          .append('\n');
    }
    return text.toString();
  }
}
