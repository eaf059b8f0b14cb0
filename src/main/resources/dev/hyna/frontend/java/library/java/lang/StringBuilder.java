package java.lang;

import hyna.*;

public final class StringBuilder extends Builder<StringBuilder> {
  public StringBuilder() {}

  public StringBuilder(String start) {
    text = start.concat("");
  }

  public StringBuilder(int capacity) {
    if (capacity < 0) {
      throw new NegativeArraySizeException("" + capacity);
    }
  }
}
