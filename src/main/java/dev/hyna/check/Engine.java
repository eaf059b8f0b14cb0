package dev.hyna.check;

import dev.hyna.work.Budget;

/** A way to prove or refute properties. The list of all engines is in {@code driver.Engines}. */
public interface Engine {
  /** Whether it may be asked this. Most engines know the actions rule and the determinisms. */
  default boolean handles(Property property) {
    return property instanceof Property.Actions || property instanceof Property.Determinism;
  }

  /** Steps that compute on values of more bits than this are not fused for this engine. */
  default int widestFusedValue() {
    return Integer.MAX_VALUE;
  }

  /**
   * Reports each property of the question that fails, and notes all else that {@link Evidence}
   * takes. <b>To return is to claim a proof</b> of the other properties, unless the evidence is
   * enough or calls their policy undecided. An engine that can only refute always throws.
   *
   * @throws dev.hyna.work.GaveUp where the budget ends or the engine cannot cope
   */
  void decide(Question question, Budget budget, Evidence evidence);
}
