package java.lang;

import hyna.*;

public final class StringBuffer extends Builder<StringBuffer> {
  public StringBuffer() {}

  public StringBuffer(String start) {
    text = start.concat("");
  }

  public StringBuffer(int capacity) {
    if (capacity < 0) {
      throw new NegativeArraySizeException("" + capacity);
    }
  }

  synchronized StringBuffer add(String more) {
    return super.add(more);
  }

  public synchronized StringBuffer append(Object more) {
    return super.append(more);
  }

  public synchronized StringBuffer insert(int index, String more) {
    return super.insert(index, more);
  }

  public synchronized StringBuffer replace(int start, int end, String other) {
    return super.replace(start, end, other);
  }

  public synchronized StringBuffer deleteCharAt(int index) {
    return super.deleteCharAt(index);
  }

  public synchronized void setCharAt(int index, char c) {
    super.setCharAt(index, c);
  }

  public synchronized void setLength(int length) {
    super.setLength(length);
  }

  public synchronized StringBuffer reverse() {
    return super.reverse();
  }

  public synchronized int length() {
    return super.length();
  }

  public synchronized char charAt(int index) {
    return super.charAt(index);
  }

  public synchronized int indexOf(String part) {
    return super.indexOf(part);
  }

  public synchronized String substring(int start) {
    return super.substring(start);
  }

  public synchronized String substring(int start, int end) {
    return super.substring(start, end);
  }

  public synchronized String toString() {
    return text;
  }
}
