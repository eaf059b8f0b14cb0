package dev.hyna.source;

import java.util.List;

/** Bad input, with every independent error that was found in it. */
public final class InputException extends Exception {
  private static final long serialVersionUID = 1;

  private final transient List<SourceDiagnostic> diagnostics;

  public InputException(List<SourceDiagnostic> diagnostics) {
    super(diagnostics.get(0).message(), null, false, false);
    this.diagnostics = diagnostics.stream().map(InputException::withLikelyCause).toList();
  }

  /** An error in text that may have been decoded wrongly says so. */
  private static SourceDiagnostic withLikelyCause(SourceDiagnostic error) {
    Span span = error.span();
    if (span == null || !span.file().isEncodingGuessed() || Typography.isAscii(span.text())) {
      return error;
    }
    return error.withHelp(
        "the file is not UTF-8, so it was read as Windows-1252; if this is not what you typed, save it as UTF-8");
  }

  public InputException(SourceDiagnostic diagnostic) {
    this(List.of(diagnostic));
  }

  public List<SourceDiagnostic> diagnostics() {
    return diagnostics;
  }
}
