package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.math.BigInteger;

/**
 * A compiled expression: what is left of it once its effects and checks have been emitted. It reads
 * only locals, and cannot fail.
 *
 * @param constant whether it is a constant expression in the sense of the language specification
 */
public record Operand(Expr expr, GenericType declared, boolean constant) {
  static final Operand NOTHING = new Operand(Expr.of(0), Basic.VOID);
  static final Operand NULL = new Operand(Heap.reference(Heap.NULL), Basic.NULL);

  public Operand(Expr expr, GenericType declared) {
    this(expr, declared, false);
  }

  public JavaType type() {
    return declared.erased();
  }

  boolean isBox() {
    return type().isReference() && type().primitive() != null;
  }

  /** The number of a constant. */
  public BigInteger number() {
    return ((Expr.Constant) expr).value().number();
  }

  /** The conversions that need no code; {@link Conversions} has the others. */
  Operand to(GenericType wanted) {
    JavaType target = wanted.erased().supported();
    if (!fitsAsConstant(target)
        && !(declared.isAssignableTo(target) && (!target.isFloating() || target == type()))) {
      throw mismatch("`" + target.simpleName() + "`");
    }
    return new Operand(
        expr,
        wanted.isFullyInferred() || type() == Basic.NULL ? wanted : declared,
        constant && (!target.isReference() || target.is(String.class)));
  }

  /** Whether it is a constant such as the 1 in {@code byte b = 1}. */
  boolean fitsAsConstant(JavaType target) {
    return constant
        && type().isSubtypeOf(Basic.INT)
        && target.isIntegral()
        && Heap.typeOf(target).contains(number());
  }

  Operand integral() {
    if (!type().isIntegral()) {
      throw mismatch("an integer");
    }
    return this;
  }

  Operand reference() {
    if (!type().isReference()) {
      throw mismatch("an object");
    }
    return this;
  }

  private Refusal mismatch(String wanted) {
    return declared instanceof GenericType.Uninferred
        ? uninferred()
        : Refusal.invalid("expected " + wanted + ", but this is `" + type().simpleName() + "`");
  }

  static Refusal uninferred() {
    return Refusal.unsupported(
        "inferring the type of this value",
        "write the type of the variable or of the lambda's parameter");
  }
}
