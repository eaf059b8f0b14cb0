package dev.hyna.check.symbolic;

import dev.hyna.check.Violation;
import dev.hyna.program.Action;
import java.util.List;

/**
 * How a slice fails, as plans for the two segments that show it. Its diagrams must be used before
 * the enclosing arena is collected.
 */
record FailurePlan(
    Violation.Difference difference, Action closer, List<PathPiece> p, List<PathPiece> q) {}
