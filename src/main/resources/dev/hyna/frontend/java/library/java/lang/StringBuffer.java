package java.lang;

import hyna.*;

public final class StringBuffer extends Builder<StringBuffer> {
  public StringBuffer() {}

  public StringBuffer(String start) {
    text = start.toString();
  }

  public StringBuffer(int capacity) {
    if (capacity < 0) {
      throw new NegativeArraySizeException("" + capacity);
    }
  }

  synchronized StringBuffer add(String more) {
    return super.add(more);
  }

  public synchronized String toString() {
    return text;
  }
}
