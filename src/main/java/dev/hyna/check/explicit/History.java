package dev.hyna.check.explicit;

import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Action;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sequence of actions that some run begins with, the node that it leads to, and the worlds in
 * which the next segment can begin. Compared by identity.
 */
public final class History {
  private final @Nullable History earlier;
  private final int lastAction;
  private final int length;
  private final Hypernode node;
  private final IntList entries;

  History(@Nullable History earlier, int lastAction, Hypernode node, IntList entries) {
    this.earlier = earlier;
    this.lastAction = lastAction;
    this.length = earlier == null ? 0 : earlier.length + 1;
    this.node = node;
    this.entries = entries;
  }

  /** This history without its last action; null for the empty one. */
  public @Nullable History earlier() {
    return earlier;
  }

  /** The number in the graph of the last action. */
  public int lastAction() {
    return lastAction;
  }

  public int length() {
    return length;
  }

  public Hypernode node() {
    return node;
  }

  /** In ascending order. */
  public IntList entries() {
    return entries;
  }

  public List<Action> actions(WorldGraph graph) {
    Deque<Action> actions = new ArrayDeque<>();
    for (History at = this; at.earlier != null; at = at.earlier) {
      actions.addFirst(graph.action(at.lastAction));
    }
    return List.copyOf(actions);
  }
}
