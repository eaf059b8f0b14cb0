package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * What inlining knows of a value: an expression over slots that computes it at run time, and a set
 * that contains all its values here.
 */
record AbstractValue(Expr expr, ValueSet values) {

  /** A constant where there is only one value. */
  static AbstractValue folded(Expr expr, ValueSet values) {
    BigInteger only = values.only();
    if (only == null) {
      return new AbstractValue(expr, values);
    }
    return new AbstractValue(
        values instanceof ValueSet.References
            ? Heap.reference(only.intValue())
            : Expr.of(expr.type().valueOf(only)),
        values);
  }

  static AbstractValue of(Expr.Constant constant) {
    BigInteger number = constant.value().number();
    return new AbstractValue(
        constant,
        constant.type().equals(Heap.REFERENCE)
            ? ValueSet.object(number.intValue())
            : ValueSet.of(new Type.Range(number, number)));
  }

  static AbstractValue truth(Expr condition) {
    return condition instanceof Expr.Constant constant
        ? of(constant)
        : new AbstractValue(condition, ValueSet.between(0, 1));
  }

  static AbstractValue of(boolean truth) {
    return truth(Expr.of(truth));
  }

  /** The one or the other, as the condition says. */
  static AbstractValue choose(Expr condition, AbstractValue then, AbstractValue otherwise) {
    if (condition instanceof Expr.Constant) {
      return condition.is(true) ? then : otherwise;
    }
    return folded(
        Expr.conditional(condition, then.expr, otherwise.expr), then.values.join(otherwise.values));
  }

  static AbstractValue of(long number) {
    return new AbstractValue(Expr.of(number), ValueSet.of(number));
  }

  static AbstractValue of(HeapObject object) {
    return new AbstractValue(object.reference(), ValueSet.object(object.id()));
  }

  /** Whether it is the same in all runs. */
  boolean isFixed() {
    return values.only() != null;
  }

  /** How many values there are. */
  BigInteger count() {
    return values instanceof ValueSet.References objects
        ? BigInteger.valueOf(objects.size())
        : values.range().size();
  }

  /** Each value, of which there must be few. */
  List<Long> each() {
    if (count().compareTo(BigInteger.valueOf(JavaLimits.ALIASES)) > 0) {
      throw Refusal.unbounded(
          "this can be any of more than " + JavaLimits.ALIASES + " objects", "use fewer objects");
    }
    return (values instanceof ValueSet.References
            ? values.ids().asLongStream()
            : LongStream.rangeClosed(
                values.range().min().longValue(), values.range().max().longValue()))
        .boxed()
        .toList();
  }

  Expr is(long value) {
    if (values instanceof ValueSet.References) {
      return Expr.binary(Operator.EQUAL, expr, Heap.reference((int) value));
    }
    return expr.type() instanceof Type.Bool
        ? value == 0 ? Expr.not(expr) : expr
        : Expr.binary(Operator.EQUAL, expr, Expr.of(value));
  }

  /** Whether it is one of these values, which are among its own. */
  Expr isAmong(Collection<Long> some) {
    List<Long> others = each().stream().filter(value -> !some.contains(value)).toList();
    Expr any = null;
    for (long value : others.size() < some.size() ? others : some) {
      any = any == null ? is(value) : Expr.or(is(value), any);
    }
    Expr found = any == null ? Expr.of(false) : any;
    return others.size() < some.size() ? Expr.not(found) : found;
  }

  /** Applies the function to each value, and gives an expression that picks the right result. */
  AbstractValue select(LongFunction<AbstractValue> function) {
    List<Long> all = each();
    AbstractValue chosen = function.apply(all.get(0));
    for (long value : all.subList(1, all.size())) {
      chosen = choose(is(value), function.apply(value), chosen);
    }
    return chosen;
  }
}
