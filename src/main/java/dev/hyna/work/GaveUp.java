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
    /** The engine cannot take this program or question, whatever its budget. */
    UNSUPPORTED,
    /** The engine needs Z3, which cannot be loaded. */
    NO_SOLVER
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

  /** Whether a larger budget would not have helped. */
  public boolean isRefusal() {
    return why == Why.UNSUPPORTED || why == Why.NO_SOLVER;
  }

  public boolean isFinal() {
    return why == Why.TIME || why == Why.CANCELLED;
  }
}
