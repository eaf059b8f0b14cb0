package hyna;

/** What {@code StringBuilder} and {@code StringBuffer} share. {@code B} is the class itself. */
public abstract class Builder<B> implements CharSequence {
  String text = "";

  B add(String more) {
    text += more;
    return (B) this;
  }

  private B set(String all) {
    text = all;
    return (B) this;
  }

  public B append(String more) {
    return add(more);
  }

  public B append(Object more) {
    return add(String.valueOf(more));
  }

  public B append(CharSequence more) {
    return add(more == null ? "null" : Language.textOf(more));
  }

  public B append(char[] more) {
    return add(String.valueOf(more));
  }

  public B append(boolean more) {
    return add("" + more);
  }

  public B append(char more) {
    return add("" + more);
  }

  public B append(int more) {
    return add("" + more);
  }

  public B append(long more) {
    return add("" + more);
  }

  public B append(float more) {
    return add("" + more);
  }

  public B append(double more) {
    return add("" + more);
  }

  public B insert(int index, String more) {
    if (index != 0 && (index < 0 || index > length())) {
      throw new StringIndexOutOfBoundsException("offset " + index + ", length " + length());
    }
    return set(index == 0 ? more + text : text.substring(0, index) + more + text.substring(index));
  }

  public B insert(int index, char more) {
    return insert(index, "" + more);
  }

  public B insert(int index, int more) {
    return insert(index, "" + more);
  }

  public B insert(int index, long more) {
    return insert(index, "" + more);
  }

  public B replace(int start, int end, String other) {
    int stop = Math.min(end, length());
    if (start < 0 || start > stop) {
      throw new StringIndexOutOfBoundsException(
          "start " + start + ", end " + stop + ", length " + length());
    }
    return set(text.substring(0, start) + other.toString() + text.substring(stop));
  }

  public B delete(int start, int end) {
    return replace(start, end, "");
  }

  public B deleteCharAt(int index) {
    return replace(inside(index), index + 1, "");
  }

  public void setCharAt(int index, char c) {
    replace(inside(index), index + 1, "" + c);
  }

  private int inside(int index) {
    if (index < 0 || index >= length()) {
      throw new StringIndexOutOfBoundsException("index " + index + ", length " + length());
    }
    return index;
  }

  public void setLength(int length) {
    if (length < 0) {
      throw new StringIndexOutOfBoundsException("String index out of range: " + length);
    }
    text =
        length == 0
            ? ""
            : length <= length()
                ? text.substring(0, length)
                : text + "\0".repeat(length - length());
  }

  public B reverse() {
    return set(Host.reverse(text));
  }

  public int length() {
    return text.length();
  }

  public boolean isEmpty() {
    return length() == 0;
  }

  public char charAt(int index) {
    return text.charAt(inside(index));
  }

  public int indexOf(String part) {
    return text.indexOf(part);
  }

  public String substring(int start) {
    return text.substring(start);
  }

  public String substring(int start, int end) {
    return text.substring(start, end);
  }

  public String toString() {
    return text;
  }
}
