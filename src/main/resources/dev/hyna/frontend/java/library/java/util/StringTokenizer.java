package java.util;

import hyna.*;

public class StringTokenizer {
  private final String text;
  private final String delimiters;
  private int taken;

  public StringTokenizer(String text) {
    this(text, " \t\n\r\f");
  }

  public StringTokenizer(String text, String delimiters) {
    text.getClass();
    this.text = text;
    this.delimiters = delimiters;
  }

  public int countTokens() {
    return Host.tokenCount(text, delimiters) - taken;
  }

  public boolean hasMoreTokens() {
    return countTokens() > 0;
  }

  public String nextToken() {
    if (!hasMoreTokens()) {
      throw new NoSuchElementException();
    }
    return Host.token(text, delimiters, taken++);
  }
}
