package dev.hyna;

import dev.hyna.source.SourceDiagnostic;
import java.util.Optional;

/**
 * An error in the input, or a warning.
 *
 * @param isError true for an error, which kept the input from being checked
 * @param code the stable name that {@code hyna explain} takes, such as {@code deadlock}
 * @param message what is wrong, in one line
 * @param location where, if some line is to blame
 * @param help what to try
 */
public record Diagnostic(
    boolean isError,
    String code,
    String message,
    Optional<Location> location,
    Optional<String> help) {
  static Diagnostic of(SourceDiagnostic internal) {
    return new Diagnostic(
        internal.severity() == SourceDiagnostic.Severity.ERROR,
        internal.code().id(),
        internal.message(),
        Location.of(internal.span()),
        Optional.ofNullable(internal.help()));
  }
}
