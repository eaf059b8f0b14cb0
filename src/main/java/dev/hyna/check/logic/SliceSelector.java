package dev.hyna.check.logic;

import dev.hyna.check.Scope;
import dev.hyna.check.explicit.Endings;
import dev.hyna.check.explicit.Region;
import dev.hyna.policy.Part;
import dev.hyna.program.Action;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * Picks one slice out of a region.
 *
 * @param closing the worlds in which its segments end
 * @param later the actions that must be able to follow the closer, where that leaves out some
 *     segments
 */
record SliceSelector(Action closer, IntList closing, List<Action> later) {
  /** Selectors with equal keys give the same slice. */
  record Key(boolean isFinal, IntList closing) {}

  /** One for each closer that the scope admits. */
  static List<SliceSelector> whole(Region region, Scope scope, Part part, Endings endings) {
    return region.closers(scope).stream()
        .map(
            closer ->
                new SliceSelector(closer, region.closingWorlds(closer, part, endings), List.of()))
        .toList();
  }

  Key key() {
    return new Key(closer.isEnd(), closing);
  }
}
