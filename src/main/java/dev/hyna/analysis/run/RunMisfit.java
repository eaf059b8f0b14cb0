package dev.hyna.analysis.run;

import dev.hyna.source.Code;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/** Why a run cannot be made as it was asked for. */
public enum RunMisfit implements Code {
  BAD_RUN;

  InputException because(String message, @Nullable Span span, @Nullable String help) {
    return new InputException(SourceDiagnostic.error(this, message, span).withHelp(help));
  }
}
