package dev.hyna.behaviour;

/**
 * What a comparison gave. {@code YES} and {@code NO} are proofs.
 *
 * @param detail for {@code NO} a concrete case, for {@code UNKNOWN} the reason, and otherwise empty
 */
public record Answer(Kind kind, String detail) {
  public static final Answer YES = new Answer(Kind.YES, "");

  /** The three answers, from the best to the worst. */
  public enum Kind {
    YES,
    UNKNOWN,
    NO
  }

  public static Answer no(String example) {
    return new Answer(Kind.NO, example);
  }

  public static Answer unknown(String reason) {
    return new Answer(Kind.UNKNOWN, reason);
  }

  public boolean isYes() {
    return kind == Kind.YES;
  }

  /** The answer to both questions together: the worse one, or this one if they are alike. */
  public Answer and(Answer other) {
    return kind.compareTo(other.kind) >= 0 ? this : other;
  }
}
