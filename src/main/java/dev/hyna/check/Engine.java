package dev.hyna.check;

import dev.hyna.work.Budget;

/** A way to decide a question exactly. */
public interface Engine {
  /**
   * Checks the actions rule and every determinism part of every node, and notes all else that
   * {@link Evidence} takes. An engine that knows no other formulas is never given any.
   *
   * @throws dev.hyna.work.GaveUp where the budget ends or the engine cannot cope
   */
  void decide(Question question, Budget budget, Evidence evidence);
}
