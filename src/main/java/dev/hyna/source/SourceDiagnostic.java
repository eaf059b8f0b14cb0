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
public record SourceDiagnostic(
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

  public SourceDiagnostic {
    labels = List.copyOf(labels);
  }

  public static SourceDiagnostic error(Code code, String message, @Nullable Span span) {
    return new SourceDiagnostic(Severity.ERROR, code, message, span, List.of(), null);
  }

  public static SourceDiagnostic warning(Code code, String message, @Nullable Span span) {
    return new SourceDiagnostic(Severity.WARNING, code, message, span, List.of(), null);
  }

  public SourceDiagnostic withHelp(@Nullable String text) {
    return new SourceDiagnostic(severity, code, message, span, labels, text);
  }

  public SourceDiagnostic withLabel(Span where, String text) {
    List<Label> more = new ArrayList<>(labels);
    more.add(new Label(where, text));
    return new SourceDiagnostic(severity, code, message, span, more, help);
  }
}
