package dev.hyna.analysis;

import dev.hyna.source.Code;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Why an input got no check, where no front end is to say so. */
public enum Failure implements Code {
  USAGE,
  UNWRITABLE_FILE,
  INTERNAL_ERROR;

  /** Bad input of this kind, with no line to blame. */
  public InputException because(String message, @Nullable String help) {
    return new InputException(SourceDiagnostic.error(this, message, null).withHelp(help));
  }

  /** A fault of our own, with enough of our own frames for a bug report. */
  public static SourceDiagnostic internal(Throwable fault) {
    String frames =
        Arrays.stream(fault.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("dev.hyna."))
            .limit(4)
            .map(String::valueOf)
            .collect(Collectors.joining(" < "));
    return SourceDiagnostic.error(INTERNAL_ERROR, "internal error: " + fault, null)
        .withHelp(
            "this is a bug in Hyna; please report it with the input and this place: " + frames);
  }
}
