package dev.hyna.check;

import dev.hyna.policy.ActionPattern;
import dev.hyna.program.Action;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which slices a check looks at.
 *
 * @param history only slices whose history begins with actions that match these
 * @param closer if not null, only slices whose history is no longer than that and which this
 *     closes; it carries no released value
 * @param sameStart compare only runs that begin in the same world
 */
public record Scope(List<ActionPattern> history, @Nullable Action closer, boolean sameStart) {
  public static final Scope ALL = new Scope(List.of(), null, false);

  public Scope {
    history = List.copyOf(history);
  }

  public static Scope beginningWith(List<ActionPattern> history) {
    return new Scope(history, null, false);
  }

  /** One slice, split by initial world if {@code sameStart}. */
  public static Scope slice(List<Action> history, Action closer, boolean sameStart) {
    return new Scope(
        history.stream().map(ActionPattern::exactly).toList(), closer.asCloser(), sameStart);
  }
}
