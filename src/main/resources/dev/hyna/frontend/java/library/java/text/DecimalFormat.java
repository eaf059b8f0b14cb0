package java.text;

import hyna.*;

public class DecimalFormat {
  private final String pattern;

  public DecimalFormat(String pattern) {
    Host.checkDecimalFormat(pattern);
    this.pattern = pattern;
  }

  public final String format(double number) {
    return Host.decimalFormat(pattern, number);
  }

  public final String format(long number) {
    return Host.decimalFormat(pattern, number);
  }
}
