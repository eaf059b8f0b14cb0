package dev.hyna.program;

import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * Where a step was written.
 *
 * @param span the statement, or the condition of a branch
 * @param call the innermost inlined call that the step lies in
 */
public record Origin(Kind kind, Span span, @Nullable Call call) {
  /** How a report words the step. */
  public enum Kind {
    STATEMENT,
    /** A condition that was found true. */
    BRANCH_TRUE,
    /** A condition that was found false. */
    BRANCH_FALSE,
    /** Throwing an exception that nobody wrote a statement for, as on a null pointer. */
    THROW,
    /** A lock or an await. */
    WAIT,
    /** Bookkeeping that nobody wrote as a statement, such as starting or joining threads. */
    CONTROL
  }

  /** One inlined call. Compared by identity, since chains of calls can be thousands deep. */
  public static final class Call {

    private final Span span;
    private final @Nullable Call caller;

    public Call(Span span, @Nullable Call caller) {
      this.span = span;
      this.caller = caller;
    }

    public Span span() {
      return span;
    }

    public @Nullable Call caller() {
      return caller;
    }
  }
}
