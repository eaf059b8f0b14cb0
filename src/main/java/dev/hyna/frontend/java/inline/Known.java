package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.draft.Possible;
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

/** An expression over slots, with the values that it can have here. */
record Known(Expr expr, Possible values) {

  /** A constant where there is only one value. */
  static Known folded(Expr expr, Possible values) {
    BigInteger only = values.only();
    if (only == null) {
      return new Known(expr, values);
    }
    return new Known(
        values instanceof Possible.References
            ? Heap.reference(only.intValue())
            : Expr.of(expr.type().valueOf(only)),
        values);
  }

  static Known of(Expr.Constant constant) {
    BigInteger number = constant.value().number();
    return new Known(
        constant,
        constant.type().equals(Heap.REFERENCE)
            ? Possible.object(number.intValue())
            : new Possible.Numbers(new Type.Range(number, number)));
  }

  static Known truth(Expr condition) {
    return condition instanceof Expr.Constant constant
        ? of(constant)
        : new Known(condition, new Possible.Numbers(Type.Range.of(0, 1)));
  }

  static Known of(long number) {
    return new Known(Expr.of(number), Possible.of(number));
  }

  static Known of(HeapObject object) {
    return new Known(object.reference(), Possible.object(object.id()));
  }

  /** How many values there are. */
  BigInteger count() {
    return values instanceof Possible.References objects
        ? BigInteger.valueOf(objects.size())
        : values.range().size();
  }

  /** Each value, of which there must be few. */
  List<Long> each() {
    if (count().compareTo(BigInteger.valueOf(JavaLimits.ALIASES)) > 0) {
      throw Refusal.unbounded(
          "this can be any of more than " + JavaLimits.ALIASES + " objects", "use fewer objects");
    }
    return (values instanceof Possible.References
            ? values.ids().asLongStream()
            : LongStream.rangeClosed(
                values.range().min().longValue(), values.range().max().longValue()))
        .boxed()
        .toList();
  }

  Expr is(long value) {
    if (values instanceof Possible.References) {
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

  /** Chooses by value among the results of a function. */
  Known select(LongFunction<Known> function) {
    List<Long> all = each();
    Known chosen = function.apply(all.get(0));
    for (long value : all.subList(1, all.size())) {
      Known other = function.apply(value);
      chosen =
          folded(
              Expr.conditional(is(value), other.expr, chosen.expr),
              chosen.values.join(other.values));
    }
    return chosen;
  }
}
