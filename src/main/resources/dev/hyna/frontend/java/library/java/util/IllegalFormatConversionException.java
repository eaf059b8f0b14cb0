package java.util;

public class IllegalFormatConversionException {
  private final char conversion;
  private final Class<?> type;

  public IllegalFormatConversionException(char conversion, Class<?> type) {
    this.conversion = conversion;
    this.type = Objects.requireNonNull(type);
  }

  public String getMessage() {
    return conversion + " != " + type.getName();
  }
}
