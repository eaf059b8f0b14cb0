package dev.hyna.policy;

import dev.hyna.program.Expr;
import dev.hyna.program.Type;
import dev.hyna.source.Code;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Signs that a policy holds without the check having asked what its author meant. */
public enum Vacuity implements Code {
  UNREACHABLE,
  WRAPPED_CONSTANT,
  NO_SECRET,
  ASSUMED_START,
  LIVELOCK,
  UNUSED_TRANSITION,
  VACUOUS,
  WIDER_RELEASE;

  /**
   * The warning for a statement that no run reaches.
   *
   * @param stop the test, wait or loop to blame
   * @param why what it does in every run, as in "is always true"
   * @param ranges the ranges that make it so, as in "`i` is in 0..3"; or empty
   */
  public static SourceDiagnostic unreachable(Span statement, Span stop, String why, String ranges) {
    String reason = why + (ranges.isEmpty() ? "" : " (" + ranges + ")");
    return unreachable(statement, stop.quoted() + " at line " + stop.line() + " " + reason)
        .withLabel(stop, "this " + why);
  }

  /** The same where no test is to blame. */
  public static SourceDiagnostic unreachable(Span statement, String reason) {
    return SourceDiagnostic.warning(
            UNREACHABLE, "no run reaches " + statement.quoted() + ": " + reason, statement)
        .withHelp(
            "code that never runs is not checked; if that is meant, add `// hyna: allow unreachable`");
  }

  /**
   * The warning for a constant that is stored in a type which it does not fit.
   *
   * @param owner what has that type, or empty
   */
  public static SourceDiagnostic storedConstant(
      BigInteger number, Type type, String owner, Span span) {
    return misfit(number, type, owner, "it is stored as " + type.wrap(number), span);
  }

  /** The warning for a factor that shifts every bit out of what the product is stored in. */
  public static SourceDiagnostic wipingFactor(
      BigInteger number, Type type, String owner, Span span) {
    return misfit(
        number, type, owner, "the product is always stored as " + type.wrap(BigInteger.ZERO), span);
  }

  /** The warning, if this compares a value with a constant outside its type. */
  public static Optional<SourceDiagnostic> comparedConstant(
      Expr.Binary test, String owner, Span span) {
    boolean onLeft = test.left() instanceof Expr.Constant;
    Type type = (onLeft ? test.right() : test.left()).type();
    if (test.operator().compares()
        && type instanceof Type.Range
        && (onLeft ? test.left() : test.right()) instanceof Expr.Constant constant
        && !type.covers(constant.type())) {
      boolean outcome =
          test.operator().apply(test.left().type().min(), test.right().type().min()).signum() != 0;
      return Optional.of(
          misfit(
              constant.value().number(), type, owner, "the comparison is always " + outcome, span));
    }
    return Optional.empty();
  }

  private static SourceDiagnostic misfit(
      BigInteger number, Type type, String owner, String consequence, Span span) {
    String whose = owner.isEmpty() ? "" : ", the range of `" + owner + "`";
    return SourceDiagnostic.warning(
            WRAPPED_CONSTANT, number + " is outside " + type + whose + ", so " + consequence, span)
        .withHelp("widen the range, or write the value that you mean");
  }

  /**
   * The warning that no run reads a secret.
   *
   * @param secrets the names of those that there are
   */
  public static SourceDiagnostic noSecret(List<String> secrets, Span span) {
    String names =
        secrets.stream().limit(3).map(name -> "`" + name + "`").collect(Collectors.joining(", "))
            + (secrets.size() > 3 ? " or any other secret" : "");
    return secrets.isEmpty()
        ? SourceDiagnostic.warning(
                NO_SECRET, "the program has no secret, so it has nothing to leak", span)
            .withHelp("label as secret what the observer must not learn")
        : SourceDiagnostic.warning(
                NO_SECRET,
                "no run reads the secret value of " + names + ", so there is nothing to leak",
                span)
            .withHelp(
                "see whether it is overwritten before its first use, never used, or used only where no run gets to");
  }
}
