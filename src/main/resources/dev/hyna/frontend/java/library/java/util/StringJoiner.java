package java.util;

public final class StringJoiner {
  private final String separator;
  private final String suffix;
  private String text;
  private boolean started;

  public StringJoiner(CharSequence separator) {
    this(separator, "", "");
  }

  public StringJoiner(CharSequence separator, CharSequence prefix, CharSequence suffix) {
    this.text = prefix.toString();
    this.separator = separator.toString();
    this.suffix = suffix.toString();
  }

  public StringJoiner add(CharSequence part) {
    text = started ? text + separator + part : text + part;
    started = true;
    return this;
  }

  public String toString() {
    return text + suffix;
  }
}
