package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The models of filling, comparing and copying arrays, as loops over their elements. */
final class ArrayModels {
  private ArrayModels() {}

  static LibraryModels.@Nullable Model model(MethodInfo method) {
    if (method.owner().is(System.class) && method.name().equals("arraycopy")) {
      return LibraryModels.action(ArrayModels::arraycopy);
    }
    if (!method.owner().is(Arrays.class)
        || method.parameters().size() != 2
        || !isPrimitiveArray(method.parameters().get(0))) {
      return null;
    }
    return switch (method.name()) {
      case "fill" ->
          LibraryModels.action(
              (body, arguments) ->
                  body.code.count(
                      body.names.length(body.parameter(1).operand()).expr(),
                      index ->
                          body.code.emit(
                              new Instruction.StoreElement(
                                  arguments.get(0), index, arguments.get(1)))));
      case "equals" ->
          (body, arguments) ->
              equal(body, body.parameter(1).operand(), body.parameter(2).operand());
      case "copyOf" ->
          (body, arguments) -> copyOf(body, body.parameter(1).operand(), arguments.get(1)).expr();
      default -> null;
    };
  }

  /** An array of objects may be of a narrower type than its variable, and so would its copy. */
  static Operand cloneOf(Body body, Operand array) {
    if (!isPrimitiveArray(array.type())) {
      throw Refusal.unsupported(
          "cloning an array of objects", "make a new array, and call System.arraycopy");
    }
    return copyOf(body, array, body.names.length(array).expr());
  }

  private static boolean isPrimitiveArray(JavaType type) {
    return type instanceof JavaType.Array array
        && (array.element().isIntegral() || array.element() == Basic.BOOLEAN);
  }

  private static Operand copyOf(Body body, Operand array, Expr length) {
    Assembler code = body.code;
    code.guard(atMost(Expr.of(0), length), NegativeArraySizeException.class);
    Expr old = body.names.length(array).expr();
    Operand copy =
        code.compute(array.type(), to -> new Instruction.New(to, array.type(), length, null));
    code.count(
        Expr.conditional(atMost(old, length), old, length),
        index ->
            code.emit(
                new Instruction.StoreElement(copy.expr(), index, element(body, array, index))));
    return copy;
  }

  private static Expr equal(Body body, Operand one, Operand other) {
    Assembler code = body.code;
    answer(body, Arithmetic.same(one.expr(), other.expr()), true);
    answer(body, Arithmetic.same(one.expr(), Operand.NULL.expr()), false);
    answer(body, Arithmetic.same(other.expr(), Operand.NULL.expr()), false);
    Expr length = body.names.length(one).expr();
    answer(body, Arithmetic.differ(length, body.names.length(other).expr()), false);
    code.count(
        length,
        index ->
            answer(
                body,
                Arithmetic.differ(element(body, one, index), element(body, other, index)),
                false));
    return Expr.of(true);
  }

  private static void answer(Body body, Expr condition, boolean result) {
    body.code.when(
        condition, () -> body.jumps.returnValue(new Operand(Expr.of(result), Basic.BOOLEAN)));
  }

  /**
   * Its arrays are declared as objects, so it is compiled once for each type that they may have.
   */
  private static void arraycopy(Body body, List<Expr> arguments) {
    Local source = body.parameter(1);
    Local target = body.parameter(3);
    body.code.requireObject(source.load());
    body.code.requireObject(target.load());
    for (JavaType element :
        List.of(
            Basic.BOOLEAN,
            Basic.BYTE,
            Basic.SHORT,
            Basic.CHAR,
            Basic.INT,
            Basic.LONG,
            body.table().library(Object.class))) {
      JavaType type = new JavaType.Array(element);
      Target otherType = new Target();
      body.code.emit(new Instruction.Filter(source, type, otherType));
      body.code.emit(new Instruction.Filter(target, type, otherType));
      copy(
          body,
          new Operand(source.load(), type),
          arguments.get(1),
          new Operand(target.load(), type),
          arguments.get(3),
          arguments.get(4));
      body.jumps.returnValue(Operand.NOTHING);
      body.code.mark(otherType);
    }
    body.code.emit(
        new Instruction.Refuse(
            Refusal.unsupported(
                "a copy that may throw ArrayStoreException", "copy between arrays of one type")));
  }

  /** Goes backward where that keeps an element from being overwritten before it is read. */
  private static void copy(
      Body body, Operand source, Expr from, Operand target, Expr to, Expr count) {
    Assembler code = body.code;
    for (Expr inBounds :
        List.of(
            atMost(Expr.of(0), from),
            atMost(Expr.of(0), to),
            atMost(Expr.of(0), count),
            atMost(count, Expr.binary(Operator.SUBTRACT, body.names.length(source).expr(), from)),
            atMost(count, Expr.binary(Operator.SUBTRACT, body.names.length(target).expr(), to)))) {
      code.guard(inBounds, ArrayIndexOutOfBoundsException.class);
    }
    Expr backward = Expr.and(Arithmetic.same(source.expr(), target.expr()), atMost(from, to));
    code.count(
        count,
        done -> {
          Expr offset =
              Expr.conditional(
                  backward,
                  Expr.binary(
                      Operator.SUBTRACT, Expr.binary(Operator.SUBTRACT, count, done), Expr.of(1)),
                  done);
          code.emit(
              new Instruction.StoreElement(
                  target.expr(),
                  Arithmetic.plus(Basic.INT, to, offset),
                  element(body, source, Arithmetic.plus(Basic.INT, from, offset))));
        });
  }

  private static Expr element(Body body, Operand array, Expr index) {
    return body.code
        .compute(
            array.type().elementOrSelf(),
            to -> new Instruction.LoadElement(to, array.expr(), index))
        .expr();
  }

  private static Expr atMost(Expr left, Expr right) {
    return Expr.binary(Operator.LESS_OR_EQUAL, left, right);
  }
}
