package java.lang.reflect;

public class InvocationTargetException {
  private final Throwable target;

  public InvocationTargetException(Throwable target) { super(null, target); this.target = target; }

  public Throwable getCause() { return target; }

  public Throwable getTargetException() { return target; }
}
