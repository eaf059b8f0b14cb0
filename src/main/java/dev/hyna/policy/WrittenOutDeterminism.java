package dev.hyna.policy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recognizes a determinism however it is spelled. Under {@code forall p, q}, a body that compares
 * one track across the two runs depends only on how the two words are ordered and on which runs are
 * done, so its truth table says which form it is.
 */
final class WrittenOutDeterminism {
  private enum Order {
    EQUAL,
    P_SHORTER,
    Q_SHORTER,
    APART
  }

  private record Case(String p, String q, Order order, boolean doneP, boolean doneQ) {
    Case swapped() {
      return new Case(q, p, order, doneP, doneQ);
    }
  }

  private WrittenOutDeterminism() {}

  static Formula.@Nullable Determinism recognize(Formula formula) {
    if (formula instanceof Formula.Determinism builtIn) {
      return builtIn;
    }
    Formula.Forall outer = asForall(formula);
    Formula.Forall inner = outer == null ? null : asForall(outer.body());
    if (outer == null
        || inner == null
        || outer.run().equals(inner.run())
        || formula.tracks().size() != 1
        || !isQuantifierFree(inner.body())) {
      return null;
    }
    for (Formula.Form form :
        List.of(Formula.Form.OD, Formula.Form.STRICT, Formula.Form.DONE_IS_LONGEST)) {
      // Using done changes which worlds are settled, so it must match even where it is redundant.
      if (form.usesDone() == formula.usesDone()
          && agrees(form, outer.run(), inner.run(), inner.body())) {
        return new Formula.Determinism(form, formula.tracks().get(0));
      }
    }
    return null;
  }

  private static Formula.@Nullable Forall asForall(Formula formula) {
    if (formula instanceof Formula.Not not && not.operand() instanceof Formula.Exists exists) {
      return new Formula.Forall(exists.run(), new Formula.Not(exists.body()));
    }
    return formula instanceof Formula.Forall forall ? forall : null;
  }

  private static boolean isQuantifierFree(Formula body) {
    List<Formula> all = new ArrayList<>();
    body.walk(all::add);
    return all.stream()
        .noneMatch(
            f ->
                f instanceof Formula.Forall
                    || f instanceof Formula.Exists
                    || f instanceof Formula.Determinism);
  }

  private static boolean agrees(Formula.Form form, String p, String q, Formula body) {
    for (Order order : Order.values()) {
      for (int done = 0; done < 4; done++) {
        Case pair = new Case(p, q, order, (done & 1) != 0, (done & 2) != 0);
        boolean allowed =
            switch (order) {
              case EQUAL -> true;
              case APART -> false;
              case P_SHORTER -> !form.forbidsStoppingShort(pair.doneP());
              case Q_SHORTER -> !form.forbidsStoppingShort(pair.doneQ());
            };
        if (allowed != (holds(body, pair) && holds(body, pair.swapped()))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean holds(Formula formula, Case pair) {
    if (formula instanceof Formula.Not not) {
      return !holds(not.operand(), pair);
    } else if (formula instanceof Formula.And and) {
      return holds(and.left(), pair) && holds(and.right(), pair);
    } else if (formula instanceof Formula.Or or) {
      return holds(or.left(), pair) || holds(or.right(), pair);
    } else if (formula instanceof Formula.Done done) {
      return done.run().equals(pair.p()) ? pair.doneP() : pair.doneQ();
    } else if (formula instanceof Formula.Equal equal) {
      return equal.left().equals(equal.right()) || pair.order() == Order.EQUAL;
    } else if (formula instanceof Formula.Prefix prefix) {
      Order shorter = prefix.left().run().equals(pair.p()) ? Order.P_SHORTER : Order.Q_SHORTER;
      return prefix.left().equals(prefix.right())
          || pair.order() == Order.EQUAL
          || pair.order() == shorter;
    }
    return ((Formula.Truth) formula).value();
  }
}
