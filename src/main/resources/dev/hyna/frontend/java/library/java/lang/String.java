package java.lang;

import hyna.*;
import java.util.*;
import java.util.stream.*;

/**
 * Strings are values, so {@code create} stands for {@code new}. The locale is taken to be the root,
 * and the charset UTF-8.
 */
public final class String {
  static String create() {
    return "";
  }

  static String create(String other) {
    return other.concat("");
  }

  static String create(StringBuilder other) {
    return other.toString();
  }

  static String create(char[] chars) {
    return valueOf(chars);
  }

  static String create(char[] chars, int offset, int count) {
    if (offset < 0 || count < 0 || offset > chars.length - count) {
      throw new StringIndexOutOfBoundsException(
          "offset " + offset + ", count " + count + ", length " + chars.length);
    }
    return valueOf(chars).substring(offset, offset + count);
  }

  static String create(byte[] bytes) {
    return Host.decode(Language.pack(bytes));
  }

  static String create(byte[] bytes, java.nio.charset.Charset utf8) {
    Objects.requireNonNull(utf8);
    return create(bytes);
  }

  public static String valueOf(boolean value) {
    return "" + value;
  }

  public static String valueOf(char value) {
    return "" + value;
  }

  public static String valueOf(int value) {
    return "" + value;
  }

  public static String valueOf(long value) {
    return "" + value;
  }

  public static String valueOf(float value) {
    return "" + value;
  }

  public static String valueOf(double value) {
    return "" + value;
  }

  public static String valueOf(Object value) {
    return value == null ? "null" : value.toString();
  }

  public static String valueOf(char[] chars) {
    String text = "";
    for (char c : chars) {
      text += c;
    }
    return text;
  }

  public static String join(CharSequence separator, CharSequence... parts) {
    return join(separator.toString(), Arrays.asList(parts));
  }

  public static String join(CharSequence separator, Iterable<? extends CharSequence> parts) {
    Objects.requireNonNull(parts);
    StringJoiner joiner = new StringJoiner(separator);
    for (CharSequence part : parts) {
      joiner.add(part);
    }
    return joiner.toString();
  }

  public static String format(String format, Object... arguments) {
    return new Formatting(null).add(format, arguments);
  }

  public String formatted(Object... arguments) {
    return format(this, arguments);
  }

  public String toString() {
    return this;
  }

  public boolean equals(Object other) {
    if (!(other instanceof String text)) {
      return false;
    } else if (!Machine.isOfCharacters(this) && !Machine.isOfCharacters(text)) {
      return Machine.sameText(this, text);
    }
    int length = length();
    if (length != text.length()) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (at(i) != text.at(i)) {
        return false;
      }
    }
    return true;
  }

  public boolean contentEquals(CharSequence other) {
    return equals(Language.textOf(other));
  }

  public boolean isEmpty() {
    return Machine.sameText(this, "");
  }

  public String concat(String other) {
    return this + other.toString();
  }

  public boolean contains(CharSequence part) {
    return indexOf(part.toString()) >= 0;
  }

  public String toUpperCase() {
    return Host.toUpperCase(this);
  }

  public String toLowerCase() {
    return Host.toLowerCase(this);
  }

  public String repeat(int count) {
    return Host.repeat(this, count);
  }

  public String replace(CharSequence old, CharSequence replacement) {
    return Host.replace(this, old.toString(), replacement.toString());
  }

  public boolean matches(String regex) {
    Host.checkPattern(regex);
    return Host.matches(this, regex);
  }

  public String replaceAll(String regex, String replacement) {
    return replace(regex, replacement, true);
  }

  public String replaceFirst(String regex, String replacement) {
    return replace(regex, replacement, false);
  }

  /** A bad replacement throws only on a match, so a proof must then let the text decide. */
  private String replace(String regex, String replacement, boolean all) {
    Host.checkPattern(regex);
    return replacement != null && Host.isGoodReplacement(regex, replacement)
        ? Host.replaceAll(this, regex, replacement, all)
        : Host.replaceOrThrow(this, regex, replacement, all);
  }

  public String[] split(String regex) {
    return split(regex, 0);
  }

  public String[] split(String regex, int limit) {
    Host.checkPattern(regex);
    int count = Host.splitCount(this, regex, limit) & Integer.MAX_VALUE;
    String[] parts = new String[count];
    for (int i = 0; Language.isKept(i, count); i++) {
      parts[i] = Host.split(this, regex, limit, i);
    }
    return parts;
  }

  public char[] toCharArray() {
    int length = length();
    char[] chars = new char[length];
    for (int i = 0; Language.isKept(i, length); i++) {
      chars[i] = at(i);
    }
    return chars;
  }

  public byte[] getBytes() {
    return Language.unpack(Host.encode(this));
  }

  public byte[] getBytes(java.nio.charset.Charset utf8) {
    Objects.requireNonNull(utf8);
    return getBytes();
  }

  public IntStream chars() {
    return IntStream.range(0, length()).map(i -> charAt(i));
  }

  public CharSequence subSequence(int start, int end) {
    return substring(start, end);
  }

  char at(int index) {
    return Machine.isOfCharacters(this) ? Machine.charAt(this, index) : Host.charAt(this, index);
  }

  public char charAt(int index) {
    if (index < 0 || index >= length()) {
      // Java 17 gives the length only for some strings, and later versions for all.
      throw new StringIndexOutOfBoundsException("index " + index + ", length " + length());
    }
    return at(index);
  }

  public String substring(int start) {
    return substring(start, length());
  }

  public String substring(int start, int end) {
    int length = length();
    if (start < 0 || start > end || end > length) {
      throw new StringIndexOutOfBoundsException(
          "begin " + start + ", end " + end + ", length " + length);
    } else if (!Machine.isOfCharacters(this)) {
      return Host.substring(this, start, end);
    }
    String part = "";
    for (int i = 0; i < end; i++) {
      if (i >= start) {
        part += at(i);
      }
    }
    return part;
  }

  public native int indexOf(int c);

  public native int indexOf(int c, int from);

  public native int indexOf(String part);

  public native int indexOf(String part, int from);

  public native int lastIndexOf(int c);

  public native int lastIndexOf(String part);

  public native boolean startsWith(String part);

  public native boolean endsWith(String part);

  public native boolean equalsIgnoreCase(String other);

  public native int compareTo(String other);

  public native int compareToIgnoreCase(String other);

  public native String replace(char old, char replacement);

  public native String trim();

  public native String strip();

  public native boolean isBlank();

  public native int hashCode();
}
