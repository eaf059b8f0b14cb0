package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.Set;

/**
 * A write to a field, and an access by another thread that nothing is known to order with it.
 *
 * @param declarations the spans of all variables of that name that may be in a race
 */
public record Race(String name, Span write, Span other, Set<Span> declarations) {
  public SourceDiagnostic warning() {
    SourceDiagnostic warning =
        SourceDiagnostic.warning(
                JavaCode.DATA_RACE,
                "`"
                    + name
                    + "` may be in a data race, so the JVM may show stale values that were not checked",
                write)
            .withHelp("declare the field volatile, or guard every access with one lock");
    return other.equals(write) ? warning : warning.withLabel(other, "another thread uses it here");
  }
}
