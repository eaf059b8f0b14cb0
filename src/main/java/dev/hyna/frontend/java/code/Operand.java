package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.Basic;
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
public record Operand(Expr expr, JavaType type, boolean constant) {
  static final Operand NOTHING = new Operand(Expr.of(0), Basic.VOID);
  static final Operand NULL = new Operand(Heap.reference(Heap.NULL), Basic.NULL);

  public Operand(Expr expr, JavaType type) {
    this(expr, type, false);
  }

  /** The number of a constant. */
  public BigInteger number() {
    return ((Expr.Constant) expr).value().number();
  }

  /** The conversion of an assignment or an argument. */
  Operand to(JavaType target) {
    target.supported();
    boolean fits =
        constant
            && type.isSubtypeOf(Basic.INT)
            && target.isIntegral()
            && Heap.typeOf(target).contains(number());
    if (!fits && !type.isSubtypeOf(target)) {
      throw mismatch(target.isReference(), "`" + target.simpleName() + "`");
    }
    return new Operand(
        expr, target, constant && (!target.isReference() || target.is(String.class)));
  }

  Operand integral() {
    if (!type.isIntegral()) {
      throw mismatch(false, "an integer");
    }
    return this;
  }

  Operand reference() {
    if (!type.isReference()) {
      throw mismatch(true, "an object");
    }
    return this;
  }

  private Refusal mismatch(boolean wantsReference, String wanted) {
    if (type != Basic.VOID && type.isReference() != wantsReference) {
      return Refusal.unsupported(
          "boxing or unboxing `" + type.simpleName() + "`",
          "use a primitive type, or a class of your own with one field");
    }
    return Refusal.invalid("expected " + wanted + ", but this is `" + type.simpleName() + "`");
  }
}
