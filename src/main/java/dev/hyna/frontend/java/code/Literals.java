package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.BooleanLiteralExpr;
import com.github.javaparser.ast.expr.CharLiteralExpr;
import com.github.javaparser.ast.expr.DoubleLiteralExpr;
import com.github.javaparser.ast.expr.IntegerLiteralExpr;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.LongLiteralExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.expr.TextBlockLiteralExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.Locale;

/** The values of literals. */
final class Literals {
  private static final int LONGEST_NUMBER = 200;

  private Literals() {}

  static Operand of(LiteralExpr literal, Heap heap) {
    try {
      if (literal instanceof BooleanLiteralExpr truth) {
        return new Operand(Expr.of(truth.getValue()), Basic.BOOLEAN, true);
      } else if (literal instanceof IntegerLiteralExpr number) {
        return number(number.getValue(), Basic.INT);
      } else if (literal instanceof LongLiteralExpr number) {
        return number(number.getValue().substring(0, number.getValue().length() - 1), Basic.LONG);
      } else if (literal instanceof DoubleLiteralExpr number) {
        String digits = number.getValue().replace("_", "");
        return digits.toLowerCase(Locale.ROOT).endsWith("f")
            ? new Operand(heap.fromHost(Basic.FLOAT, Float.valueOf(digits)), Basic.FLOAT, true)
            : new Operand(heap.fromHost(Basic.DOUBLE, Double.valueOf(digits)), Basic.DOUBLE, true);
      } else if (literal instanceof CharLiteralExpr character) {
        return new Operand(
            Expr.of(character.getValue().translateEscapes().charAt(0)), Basic.CHAR, true);
      } else if (literal instanceof StringLiteralExpr string) {
        return text(string.getValue().translateEscapes(), heap);
      } else if (literal instanceof TextBlockLiteralExpr block) {
        return text(block.getValue().stripIndent().translateEscapes(), heap);
      }
    } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
      throw Refusal.invalid("this literal is malformed");
    }
    return Operand.NULL;
  }

  static Operand text(String text, Heap heap) {
    HeapObject string = heap.text(text);
    return new Operand(string.reference(), string.type(), true);
  }

  private static Operand number(String written, Basic type) {
    String digits = written.replace("_", "").toLowerCase(Locale.ROOT);
    int radix =
        digits.startsWith("0x")
            ? 16
            : digits.startsWith("0b") ? 2 : digits.startsWith("0") ? 8 : 10;
    BigInteger number =
        digits.length() > LONGEST_NUMBER
            ? null
            : new BigInteger(digits.substring(radix == 16 || radix == 2 ? 2 : 0), radix);
    if (number == null
        || (radix == 10
            ? !type.range().contains(number.negate())
            : number.bitLength() > type.range().bits())) {
      throw Refusal.invalid("this number is too large for `" + type.simpleName() + "`");
    }
    return new Operand(Expr.of(new Value.Int(type.range().wrap(number))), type, true);
  }
}
