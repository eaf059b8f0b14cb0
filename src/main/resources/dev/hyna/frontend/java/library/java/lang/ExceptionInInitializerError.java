package java.lang;

public class ExceptionInInitializerError {
  public ExceptionInInitializerError(Throwable cause) {
    super(null, cause);
  }

  public Throwable getException() {
    return getCause();
  }
}
