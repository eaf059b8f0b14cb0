package java.lang;

import hyna.*;
import java.io.PrintStream;
import java.util.*;

/** A stack trace is printed without its lines that begin with "at". */
public class Throwable implements ThreadSafe {
  private String message;
  private Throwable cause;
  private boolean hasCause;
  private Throwable suppressed;
  private Throwable alsoSuppressed;

  /** Whether the JDK's message or cause may tell more than these do. */
  boolean isVague;

  public Throwable() {}

  public Throwable(String message) {
    this.message = message;
  }

  public Throwable(String message, Throwable cause) {
    this.message = message;
    this.cause = cause;
    hasCause = true;
  }

  public Throwable(Throwable cause) {
    this(cause == null ? null : cause.toString(), cause);
  }

  public String getMessage() {
    noteRead();
    return message;
  }

  public String getLocalizedMessage() {
    return getMessage();
  }

  public Throwable getCause() {
    noteRead();
    return cause;
  }

  private void noteRead() {
    if (isVague) {
      Machine.guess("what this exception says is not modelled; catch it, and leave it unread");
    }
  }

  public Throwable initCause(Throwable cause) {
    if (hasCause) {
      throw new IllegalStateException(
          "Can't overwrite cause with " + Objects.toString(cause, "a null"), this);
    } else if (cause == this) {
      throw new IllegalArgumentException("Self-causation not permitted", this);
    }
    this.cause = cause;
    hasCause = true;
    return this;
  }

  public final void addSuppressed(Throwable other) {
    if (other == this) {
      throw new IllegalArgumentException("Self-suppression not permitted", other);
    }
    Objects.requireNonNull(other, "Cannot suppress a null exception.");
    if (suppressed == null) {
      suppressed = other;
    } else if (alsoSuppressed == null) {
      alsoSuppressed = other;
    } else {
      Machine.cut("only two suppressed exceptions are kept");
    }
  }

  public final Throwable[] getSuppressed() {
    return suppressed == null
        ? new Throwable[0]
        : alsoSuppressed == null
            ? new Throwable[] {suppressed}
            : new Throwable[] {suppressed, alsoSuppressed};
  }

  public String toString() {
    String name = getClass().getName();
    String text = getLocalizedMessage();
    return text == null ? name : name + ": " + text;
  }

  public void printStackTrace() {
    printStackTrace(System.err);
  }

  public void printStackTrace(PrintStream stream) {
    String heading = "";
    if (stream == Machine.uncaught() && Thread.currentThread().heading != null) {
      heading = Thread.currentThread().heading;
      Thread.currentThread().heading = null;
    }
    describe(this, stream, "", heading, 0);
  }

  private static void describe(
      Throwable exception, PrintStream stream, String indent, String role, int depth) {
    if (exception == null) {
      return;
    } else if (depth > 4) {
      Machine.cut("only four causes of an exception are followed");
    }
    stream.println(indent + role + exception);
    describe(exception.suppressed, stream, indent + "\t", "Suppressed: ", depth + 1);
    describe(exception.alsoSuppressed, stream, indent + "\t", "Suppressed: ", depth + 1);
    describe(exception.getCause(), stream, indent, "Caused by: ", depth + 1);
  }
}
