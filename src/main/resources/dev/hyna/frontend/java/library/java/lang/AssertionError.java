package java.lang;

public class AssertionError {
  public AssertionError() {}

  public AssertionError(Object detail) {
    super(String.valueOf(detail));
    if (detail instanceof Throwable reason) {
      initCause(reason);
    }
  }

  public AssertionError(String message, Throwable cause) {
    super(message, cause);
  }
}
