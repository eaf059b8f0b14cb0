package java.util;

public class MissingFormatArgumentException {
  private final String part;

  public MissingFormatArgumentException(String part) {
    this.part = Objects.requireNonNull(part);
  }

  public String getMessage() {
    return "Format specifier '" + part + "'";
  }
}
