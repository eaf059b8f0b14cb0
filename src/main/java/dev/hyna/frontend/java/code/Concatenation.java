package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Expr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** A chain of {@code +}: a sum until a string takes part, and from then on a list of pieces. */
final class Concatenation {
  private final Body body;
  private final List<Operand> pieces = new ArrayList<>();

  Concatenation(Body body, Operand first) {
    this.body = body;
    pieces.add(first);
  }

  Concatenation(Body body, Expression whole) {
    this.body = body;
    Deque<Expression> terms = new ArrayDeque<>();
    Expression rest = whole;
    while (rest instanceof EnclosedExpr
        || (rest instanceof BinaryExpr sum && sum.getOperator() == BinaryExpr.Operator.PLUS)) {
      if (rest instanceof BinaryExpr sum) {
        terms.push(sum.getRight());
        rest = sum.getLeft();
      } else {
        rest = ((EnclosedExpr) rest).getInner();
      }
    }
    pieces.add(body.expressions.value(rest));
    terms.forEach(this::add);
  }

  Concatenation add(Expression term) {
    if (!isNumber(type()) && pieces.size() == 1) {
      pieces.set(0, printable(pieces.get(0)));
    }
    Runnable unboxLeft = body.code.reserveUnboxing(pieces.get(0));
    Concatenation next = new Concatenation(body, term);
    if (isNumber(type()) && !next.type().is(String.class)) {
      unboxLeft.run();
      pieces.set(
          0,
          body.code.bounded(
              Arithmetic.binary(
                  BinaryExpr.Operator.PLUS,
                  body.conversions.unboxed(pieces.get(0)),
                  body.conversions.unboxed(next.value()),
                  body)));
    } else {
      pieces.set(0, printable(pieces.get(0)));
      pieces.addAll(next.pieces());
    }
    return this;
  }

  private static boolean isNumber(JavaType type) {
    return type.primitive() != null && type.primitive() != Basic.BOOLEAN;
  }

  JavaType type() {
    return pieces.size() == 1 ? pieces.get(0).type() : body.table().library(String.class);
  }

  /** Primitives and strings whose texts, one after the other, are the text of the whole. */
  List<Operand> pieces() {
    return pieces.size() == 1 ? List.of(printable(pieces.get(0))) : pieces;
  }

  Operand value() {
    if (pieces.size() == 1) {
      return pieces.get(0);
    } else if (pieces.stream().allMatch(Operand::constant)) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < pieces.size() && text.length() <= JavaLimits.TEXT_LENGTH; i++) {
        text.append(body.heap().spell(pieces.get(i).type(), pieces.get(i).number()));
      }
      return Literals.text(text.toString(), body.heap());
    }
    return body.code.compute(type(), to -> new Instruction.Concat(to, List.copyOf(pieces)));
  }

  /** An object gives way to its {@code toString}. */
  private Operand printable(Operand piece) {
    if (piece.type() == Basic.VOID) {
      piece.reference();
    }
    if (!piece.type().isReference() || piece.type().is(String.class)) {
      return piece;
    }
    Routine.Local text = body.code.copy(Operand.NULL.to(body.table().library(String.class)));
    Expr object = body.code.hold(piece).load();
    body.code.when(
        Arithmetic.isObject(object),
        () ->
            body.code.emit(
                new Instruction.Call(
                    text,
                    body.table().library(Object.class).methods("toString").get(0),
                    true,
                    List.of(object))));
    return text.operand();
  }
}
