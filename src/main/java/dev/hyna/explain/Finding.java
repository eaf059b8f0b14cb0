package dev.hyna.explain;

import dev.hyna.check.Violation;
import dev.hyna.kripke.Execution;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A violation that has been replayed and explained.
 *
 * @param violation policy, node, part, history and closer
 * @param message a headline that stands alone
 * @param flow from source to sink, in order
 * @param story sentences on how the policy came to this node and what then went wrong
 */
public record Finding(
    Violation violation,
    String message,
    @Nullable Cause cause,
    @Nullable Span sink,
    @Nullable Span source,
    List<Label> flow,
    List<String> story,
    String help,
    List<ShownRun> runs) {
  /** One replayed run of the whole program, under the name of its variable. */
  public record ShownRun(String name, Execution execution) {}
}
