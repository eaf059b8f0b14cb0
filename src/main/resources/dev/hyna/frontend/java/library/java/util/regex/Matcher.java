package java.util.regex;

import hyna.*;

/** Keeps only which match it is at, and has the JDK search from the start each time. */
public final class Matcher {
  private final String regex;
  private final String text;

  /** How often {@code find} was called; 0 stands for a match of the whole text. */
  private int finds;

  private boolean whole;
  private boolean matched;

  Matcher(String regex, String text) {
    this.regex = regex;
    this.text = text;
  }

  public boolean matches() {
    whole = true;
    finds = 0;
    matched = Host.matches(text, regex);
    return matched;
  }

  public boolean find() {
    if (whole || (finds > 0 && !matched)) {
      Machine.cut("`find` after `matches`, or after it has failed");
    }
    matched = Host.groupBound(text, regex, ++finds, 0, false) >= 0;
    return matched;
  }

  private int bound(int group, boolean end) {
    if (!matched) {
      throw new IllegalStateException("No match found");
    } else if (group < 0 || group > groupCount()) {
      throw new IndexOutOfBoundsException("No group " + group);
    }
    return Host.groupBound(text, regex, finds, group, end);
  }

  public int groupCount() {
    return Host.groupCount(regex);
  }

  private int edge(boolean end) {
    if (!matched) {
      throw new IllegalStateException("No match available");
    }
    return bound(0, end);
  }

  public int start() {
    return edge(false);
  }

  public int end() {
    return edge(true);
  }

  public String group() {
    return group(0);
  }

  public String group(int group) {
    int start = bound(group, false);
    return start < 0 ? null : Host.substring(text, start, bound(group, true));
  }
}
