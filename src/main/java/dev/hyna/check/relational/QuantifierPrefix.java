package dev.hyna.check.relational;

import dev.hyna.policy.Formula;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The run variables of a formula in prenex form: any number of {@code forall}s, then at most one
 * {@code exists}.
 */
record QuantifierPrefix(List<String> universal, List<String> existential) {
  /** Null unless the quantifiers can be moved to the front in that order. */
  static @Nullable QuantifierPrefix of(Formula formula) {
    QuantifierPrefix prefix = new QuantifierPrefix(new ArrayList<>(), new ArrayList<>());
    return prefix.collect(formula, true, false)
            && prefix.existential.size() <= 1
            && new HashSet<>(prefix.all()).size() == prefix.all().size()
        ? prefix
        : null;
  }

  private List<String> all() {
    List<String> all = new ArrayList<>(universal);
    all.addAll(existential);
    return all;
  }

  private boolean collect(Formula formula, boolean positive, boolean underExists) {
    if (formula instanceof Formula.Not not) {
      return collect(not.operand(), !positive, underExists);
    } else if (formula instanceof Formula.And and) {
      return collect(and.left(), positive, underExists)
          && collect(and.right(), positive, underExists);
    } else if (formula instanceof Formula.Or or) {
      return collect(or.left(), positive, underExists)
          && collect(or.right(), positive, underExists);
    } else if (formula instanceof Formula.Forall forall) {
      return bind(forall.run(), forall.body(), positive, positive, underExists);
    } else if (formula instanceof Formula.Exists exists) {
      return bind(exists.run(), exists.body(), !positive, positive, underExists);
    }
    return formula instanceof Formula.Truth
        || formula instanceof Formula.Done
        || formula instanceof Formula.Equal
        || formula instanceof Formula.Prefix;
  }

  private boolean bind(
      String run, Formula body, boolean all, boolean positive, boolean underExists) {
    (all ? universal : existential).add(run);
    return !(all && underExists) && collect(body, positive, underExists || !all);
  }
}
