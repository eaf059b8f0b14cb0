package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Effect;
import java.util.List;

/**
 * Runs effects in many worlds at once. Branches and checks mean the same wherever the values are
 * kept, so they are here; a subclass gives the effects that store or show something.
 */
abstract class EffectTranslation implements Effect.Visitor<Void> {
  /** Where the enclosing {@code If}s lead here; the step's guard is no part of it. */
  final int taken;

  /** Where the effects run at all, and so can cause a run error. */
  final int path;

  private final Bdd bdd;
  private final ExprTranslation evaluation;

  EffectTranslation(Bdd bdd, ExprTranslation evaluation, int taken, int path) {
    this.bdd = bdd;
    this.evaluation = evaluation;
    this.taken = taken;
    this.path = path;
  }

  /** The same translation, for one arm of a branch. */
  abstract EffectTranslation arm(int armTaken, int armPath);

  final void run(List<Effect> effects) {
    if (path != Bdd.FALSE) {
      effects.forEach(effect -> effect.accept(this));
    }
  }

  @Override
  public final Void branch(Effect.If branch) {
    int condition = evaluation.truth(branch.condition(), path);
    arm(bdd.and(taken, condition), bdd.and(path, condition)).run(branch.then());
    arm(bdd.without(taken, condition), bdd.without(path, condition)).run(branch.otherwise());
    return null;
  }

  @Override
  public final Void check(Effect.Check check) {
    evaluation.fail(bdd.without(path, evaluation.truth(check.condition(), path)), check.error());
    return null;
  }
}
