package java.util.regex;

import hyna.*;

public final class Pattern {
  private final String regex;

  Pattern(String regex) {
    this.regex = regex;
  }

  public static Pattern compile(String regex) {
    Host.checkPattern(regex);
    return new Pattern(regex);
  }

  public static boolean matches(String regex, CharSequence text) {
    return compile(regex).matcher(text).matches();
  }

  public Matcher matcher(CharSequence text) {
    return new Matcher(regex, fixed(text));
  }

  public String[] split(CharSequence text) {
    return fixed(text).split(regex);
  }

  static String fixed(CharSequence text) {
    if (text != null && !(text instanceof String)) {
      Machine.refuse("matching or parsing a text that can change", "call `toString()` on it first");
    }
    return text.toString();
  }

  public String pattern() {
    return regex;
  }

  public String toString() {
    return regex;
  }
}
