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
    Objects.requireNonNull(prefix, "The prefix must not be null");
    Objects.requireNonNull(separator, "The delimiter must not be null");
    Objects.requireNonNull(suffix, "The suffix must not be null");
    this.text = prefix.toString();
    this.separator = separator.toString();
    this.suffix = suffix.toString();
  }

  public StringJoiner add(CharSequence part) {
    String added = String.valueOf(part);
    text = started ? text + separator + added : text + added;
    started = true;
    return this;
  }

  public String toString() {
    return text + suffix;
  }
}
