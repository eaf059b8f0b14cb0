package dev.hyna.work;

/** Work was abandoned. The message is the reason of an {@code unknown}, written for users. */
public final class GaveUp extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** After {@code TIME} or {@code CANCELLED} nothing else is worth trying. */
  public enum Why {
    TIME,
    CANCELLED,
    MEMORY,
    WORK,
    UNSUPPORTED
  }

  private final Why why;
  private final String reason;

  public GaveUp(Why why, String reason) {
    super(reason, null, false, false);
    this.why = why;
    this.reason = reason;
  }

  public Why why() {
    return why;
  }

  public String reason() {
    return reason;
  }

  public boolean isFinal() {
    return why == Why.TIME || why == Why.CANCELLED;
  }
}
