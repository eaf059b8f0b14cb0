package dev.hyna.explain.replay;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Hypernode;
import org.jspecify.annotations.Nullable;

/**
 * The last action of a history that changed the node.
 *
 * @param action its position in the history
 */
public record NodeEntry(int action, Hypernode from) {
  public static @Nullable NodeEntry of(Violation violation) {
    NodeEntry entry = null;
    Hypernode node = violation.policy().initial();
    for (int i = 0; i < violation.history().size(); i++) {
      Hypernode next = violation.policy().next(node, violation.history().get(i));
      entry = next.index() == node.index() ? entry : new NodeEntry(i, node);
      node = next;
    }
    return entry;
  }

  public static int positionIn(Execution run, Violation violation) {
    NodeEntry entry = of(violation);
    return entry == null ? Explanation.NONE : run.segmentStart(entry.action + 1) - 1;
  }
}
