package dev.hyna;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.source.Code;
import java.util.List;
import java.util.Optional;

/**
 * One way in which a policy is violated. Its runs are in {@link Result#toJson}.
 *
 * @param policy the policy's name
 * @param node the hypernode whose demand fails
 * @param formula the part that fails, such as {@code od(z)}; empty where it is {@code actions
 *     deterministic}
 * @param track the track of a determinism built-in
 * @param cause {@code explicit}, {@code termination}, {@code race} or {@code implicit}, where one
 *     applies
 * @param message what leaks, in one line
 * @param actions the history of actions before the failing slice
 * @param closedBy the action that closes the slice, or {@code end}
 * @param sink the statement that made the first difference
 * @param source where the secret came from
 * @param help what to try
 */
public record Finding(
    String policy,
    String node,
    Optional<String> formula,
    Optional<String> track,
    Optional<String> cause,
    String message,
    List<String> actions,
    String closedBy,
    Optional<Location> sink,
    Optional<Location> source,
    String help) {
  static Finding of(Explanation internal) {
    Violation violation = internal.violation();
    Optional<Part> part = Optional.ofNullable(violation.part());
    return new Finding(
        violation.policy().name(),
        violation.node().name(),
        part.map(Part::text),
        part.map(Part::builtInTrack).map(Track::toString),
        Optional.ofNullable(internal.cause()).map(Code::id),
        internal.message(),
        violation.history().stream().map(Action::toString).toList(),
        violation.closer().toString(),
        Location.of(internal.sink()),
        Location.of(internal.source()),
        internal.help());
  }
}
