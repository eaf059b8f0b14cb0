package dev.hyna.check;

import dev.hyna.source.SourceDiagnostic;
import java.util.List;

/**
 * What checking a problem gave. It holds where nothing is violated and nothing undecided.
 *
 * @param violations their runs are runs of the whole program, not yet replayed
 */
public record Outcome(
    List<Violation> violations,
    List<Undecided> undecided,
    List<SourceDiagnostic> warnings,
    Statistics statistics) {
  public boolean holds() {
    return violations.isEmpty() && undecided.isEmpty();
  }
}
