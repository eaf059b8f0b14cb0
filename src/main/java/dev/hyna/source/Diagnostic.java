package dev.hyna.source;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning, as data.
 *
 * @param message a headline that stands alone
 * @param span where it is; null where no line is to blame
 * @param labels further places that explain it
 */
public record Diagnostic(
    Severity severity,
    Code code,
    String message,
    @Nullable Span span,
    List<Label> labels,
    @Nullable String help) {
  /** An error stops a file from being checked; a warning leaves the verdict alone. */
  public enum Severity {
    ERROR,
    WARNING
  }

  public Diagnostic {
    labels = List.copyOf(labels);
  }

  public static Diagnostic error(Code code, String message, @Nullable Span span) {
    return new Diagnostic(Severity.ERROR, code, message, span, List.of(), null);
  }

  public static Diagnostic warning(Code code, String message, @Nullable Span span) {
    return new Diagnostic(Severity.WARNING, code, message, span, List.of(), null);
  }

  public Diagnostic withHelp(@Nullable String text) {
    return new Diagnostic(severity, code, message, span, labels, text);
  }

  public Diagnostic withLabel(Span where, String text) {
    List<Label> more = new ArrayList<>(labels);
    more.add(new Label(where, text));
    return new Diagnostic(severity, code, message, span, more, help);
  }
}
