package dev.hyna.policy;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A front end's second look at two runs that break a determinism, where its letters tell more apart
 * than the real observer can. It can turn {@code violated} into {@code unknown}, never into {@code
 * holds}.
 */
public interface Doubt {
  Doubt NONE = (track, p, q) -> null;

  /**
   * What one run shows on the track, in the slice that fails.
   *
   * @param finished whether the program then finishes normally
   * @param done whether it does so, or an action closes the segment
   */
  record Observed(List<Letter> word, boolean done, boolean finished) {}

  /** Why the two runs prove nothing; null if they show a real difference. */
  @Nullable String about(Formula.Determinism broken, Observed p, Observed q);

  /** Why a breach of {@code actions deterministic} proves nothing; null if actions are seen. */
  default @Nullable String aboutActions() {
    return null;
  }

  /** The problem with a step for every statement. Null where that cannot be built. */
  default @Nullable Problem withEveryStep(Problem problem) {
    return problem;
  }

  /**
   * Where a loop starts threads without bound, a problem in which two threads stand for all of
   * them. Only flow analysis may read it. Null where it cannot be built.
   */
  default @Nullable Problem withTwinThreads() {
    return null;
  }

  /** Why a proof may not answer the user's question, which makes it {@code unknown}; or null. */
  default @Nullable String aboutProof() {
    return null;
  }

  /**
   * Other problems, each of which has all the runs that this one lacks. If one holds, {@link
   * #aboutProof} is answered. Each is built on demand, and is null where it cannot be.
   */
  default List<Supplier<@Nullable Problem>> proofs() {
    return List.of();
  }
}
