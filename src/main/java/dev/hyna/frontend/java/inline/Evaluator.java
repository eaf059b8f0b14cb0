package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.draft.ValueSet.Numbers;
import dev.hyna.frontend.java.draft.ValueSet.References;
import dev.hyna.program.Bounds;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Evaluates a routine's expressions on sets of values, and learns from the outcome of a test. */
final class Evaluator {

  private Evaluator() {}

  /**
   * Folds what is the same in every run.
   *
   * @param locals the value of each local, by index
   */
  static AbstractValue evaluate(Expr expr, IntFunction<AbstractValue> locals) {
    if (expr instanceof Expr.Constant constant) {
      return AbstractValue.of(constant);
    } else if (expr instanceof Expr.Load load) {
      return locals.apply(load.place().variable().firstCell());
    } else if (expr instanceof Expr.Not not) {
      return AbstractValue.truth(Expr.not(evaluate(not.operand(), locals).expr()));
    } else if (expr instanceof Expr.Wrap wrap) {
      AbstractValue operand = evaluate(wrap.operand(), locals);
      boolean fits = wrap.type().covers(operand.values().range());
      // A counter that cannot overflow stays plain, so that slicing sees that its loop ends.
      Expr wrapped =
          fits && isCounting(operand.expr())
              ? operand.expr()
              : Expr.wrap(wrap.type(), operand.expr());
      return wrapped instanceof Expr.Constant constant
          ? AbstractValue.of(constant)
          : new AbstractValue(wrapped, fits ? operand.values() : new Numbers(wrap.type()));
    } else if (expr instanceof Expr.Conditional choice) {
      Expr condition = evaluate(choice.condition(), locals).expr();
      if (condition instanceof Expr.Constant) {
        return evaluate(condition.is(true) ? choice.then() : choice.otherwise(), locals);
      }
      return AbstractValue.choose(
          condition, evaluate(choice.then(), locals), evaluate(choice.otherwise(), locals));
    }
    Expr.Binary binary = (Expr.Binary) expr;
    return binary(
        binary.operator(), evaluate(binary.left(), locals), evaluate(binary.right(), locals));
  }

  private static boolean isCounting(Expr expr) {
    return expr instanceof Expr.Binary step
        && step.left() instanceof Expr.Load
        && step.right() instanceof Expr.Constant;
  }

  static AbstractValue binary(Operator operator, AbstractValue left, AbstractValue right) {
    Expr result = Expr.binary(operator, left.expr(), right.expr());
    if (result instanceof Expr.Constant constant) {
      return AbstractValue.of(constant);
    } else if (operator.compares()) {
      boolean canHold = satisfying(operator, left.values(), right.values()) != null;
      boolean canFail = satisfying(operator.negated(), left.values(), right.values()) != null;
      return canHold && canFail ? AbstractValue.truth(result) : AbstractValue.of(canHold);
    } else if (result.type() instanceof Type.Bool) {
      return AbstractValue.truth(result);
    }
    return AbstractValue.folded(
        result, ValueSet.of(Bounds.of(operator, left.values().range(), right.values().range())));
  }

  /**
   * The values on the left that compare so with some value on the right; null if there are none.
   */
  private static @Nullable ValueSet satisfying(Operator operator, ValueSet left, ValueSet right) {
    BigInteger excluded = operator == Operator.NOT_EQUAL ? right.only() : null;
    if (left instanceof References) {
      return References.of(
          left.ids()
              .filter(
                  id ->
                      operator == Operator.EQUAL
                          ? ((References) right).positionOf(id) >= 0
                          : excluded == null || excluded.intValue() != id));
    }
    Type.Range kept = Bounds.satisfying(operator, left.range(), right.range());
    return kept == null ? null : new Numbers(kept);
  }

  /** Narrows the locals that a test compares. */
  static void assume(
      Expr condition,
      boolean outcome,
      IntFunction<AbstractValue> locals,
      BiConsumer<Integer, ValueSet> narrow) {
    if (condition instanceof Expr.Not not) {
      assume(not.operand(), !outcome, locals, narrow);
    } else if (condition instanceof Expr.Conditional choice
        && (choice.then().is(!outcome) || choice.otherwise().is(!outcome))) {
      boolean first = choice.otherwise().is(!outcome);
      assume(choice.condition(), first, locals, narrow);
      assume(first ? choice.then() : choice.otherwise(), outcome, locals, narrow);
    } else if (condition instanceof Expr.Binary test && test.operator().compares()) {
      Operator operator = outcome ? test.operator() : test.operator().negated();
      assume(test.left(), operator, test.right(), locals, narrow);
      assume(test.right(), operator.mirrored(), test.left(), locals, narrow);
    }
  }

  private static void assume(
      Expr subject,
      Operator operator,
      Expr other,
      IntFunction<AbstractValue> locals,
      BiConsumer<Integer, ValueSet> narrow) {
    if (subject instanceof Expr.Load load) {
      ValueSet rest =
          satisfying(
              operator, evaluate(subject, locals).values(), evaluate(other, locals).values());
      if (rest != null) {
        narrow.accept(load.place().variable().firstCell(), rest);
      }
    }
  }
}
