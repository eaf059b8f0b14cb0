package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.code.Routine.Target;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The model of {@code System.arraycopy}. */
final class ArrayCopy {
  private ArrayCopy() {}

  /**
   * Its arrays are declared as objects, so it is compiled once for each type that they may have.
   */
  static void compile(Body body, List<Expr> arguments) {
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
            Basic.FLOAT,
            Basic.DOUBLE,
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
    body.code.refuse(
        "a copy that may throw ArrayStoreException", "copy between arrays of one type");
  }

  /** Goes backward where that keeps an element from being overwritten before it is read. */
  private static void copy(
      Body body, Operand source, Expr from, Operand target, Expr to, Expr count) {
    Assembler code = body.code;
    require(body, atMost(Expr.of(0), from), "source index ", from, source);
    require(body, atMost(Expr.of(0), to), "destination index ", to, target);
    require(body, atMost(Expr.of(0), count), "length ", count, null);
    Expr sourceEnd = Expr.binary(Operator.ADD, from, count);
    Expr targetEnd = Expr.binary(Operator.ADD, to, count);
    require(
        body,
        atMost(sourceEnd, body.names.length(source).expr()),
        "last source index ",
        sourceEnd,
        source);
    require(
        body,
        atMost(targetEnd, body.names.length(target).expr()),
        "last destination index ",
        targetEnd,
        target);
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

  private static void require(
      Body body, Expr condition, String what, Expr number, @Nullable Operand array) {
    List<Operand> message =
        new ArrayList<>(
            List.of(
                Literals.text("arraycopy: " + what, body.heap()), new Operand(number, Basic.LONG)));
    if (array != null) {
      JavaType element = array.type().elementOrSelf();
      message.add(
          Literals.text(
              " out of bounds for "
                  + (element.isReference() ? "object array" : element.simpleName())
                  + "[",
              body.heap()));
      message.add(body.names.length(array));
    }
    message.add(Literals.text(array == null ? " is negative" : "]", body.heap()));
    body.code.guard(
        condition, ArrayIndexOutOfBoundsException.class, message.toArray(Operand[]::new));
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
