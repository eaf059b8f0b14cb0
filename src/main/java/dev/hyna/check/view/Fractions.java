package dev.hyna.check.view;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.fraction.BigFraction;

/** Fractions as users read them. */
public final class Fractions {
  private Fractions() {}

  /** As in "19/16" and "4". */
  public static String exact(BigFraction fraction) {
    BigInteger denominator = fraction.getDenominator().abs();
    return (fraction.signum() < 0 ? "-" : "")
        + fraction.getNumerator().abs()
        + (denominator.equals(BigInteger.ONE) ? "" : "/" + denominator);
  }

  /** To so many significant digits. */
  public static BigDecimal rounded(BigFraction fraction, int digits, RoundingMode mode) {
    return new BigDecimal(fraction.getNumerator())
        .divide(new BigDecimal(fraction.getDenominator()), new MathContext(digits, mode));
  }

  public static String percent(BigFraction fraction, int digits, RoundingMode mode) {
    BigDecimal percent = rounded(fraction, digits, mode).scaleByPowerOfTen(2).stripTrailingZeros();
    return (percent.scale() < 0 ? percent.toPlainString() : percent.toString()) + "%";
  }

  /** The logarithm to the base 2 of a positive fraction of any size. */
  public static double log2(BigFraction fraction) {
    return log2(fraction.getNumerator().abs()) - log2(fraction.getDenominator().abs());
  }

  public static double log2(BigInteger number) {
    int whole = number.bitLength() - 1;
    int dropped = Math.max(0, whole - 60);
    return whole
        + Math.log(Math.scalb(number.shiftRight(dropped).doubleValue(), dropped - whole))
            / Math.log(2);
  }
}
