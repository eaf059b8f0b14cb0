package dev.hyna.frontend.java.types;

import dev.hyna.source.Code;
import dev.hyna.source.FileError;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import org.jspecify.annotations.Nullable;

/** Why a piece of Java cannot be checked. It is an error only if that piece can be reached. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient SourceDiagnostic diagnostic;

  public Refusal(Code code, String message, @Nullable Span span, @Nullable String help) {
    this(SourceDiagnostic.error(code, message, span).withHelp(help));
  }

  public Refusal(SourceDiagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  /** Valid Java outside the subset. */
  public static Refusal unsupported(String what, String instead) {
    return new Refusal(JavaCode.JAVA_UNSUPPORTED, what + " is not supported", null, instead);
  }

  /** What a compiler would reject, or what needs a file that was not given. */
  public static Refusal invalid(String message) {
    return new Refusal(
        JavaCode.JAVA_INVALID,
        message,
        null,
        "check that javac compiles the program, and that all of its source is given");
  }

  public static Refusal unbounded(String message, String instead) {
    return new Refusal(JavaCode.JAVA_UNBOUNDED, message, null, instead);
  }

  public static Refusal limit(String message, String instead) {
    return new Refusal(FileError.LIMIT, message, null, instead);
  }

  /** This refusal, at that place unless it has one already. */
  public Refusal at(@Nullable Span span) {
    return diagnostic.span() != null || span == null
        ? this
        : new Refusal(diagnostic.code(), diagnostic.message(), span, diagnostic.help());
  }

  /** This refusal without its place, for one that lies in a model. */
  public Refusal nowhere() {
    return new Refusal(
        diagnostic.code(),
        diagnostic.message()
            + (diagnostic.code() == JavaCode.JAVA_INVALID && diagnostic.span() != null
                ? " (in the model " + diagnostic.span() + ")"
                : ""),
        null,
        diagnostic.help());
  }

  /** Whether it may go away when an enclosing loop is unrolled. */
  public boolean isAboutBounds() {
    return diagnostic.code() == JavaCode.JAVA_UNBOUNDED;
  }

  public SourceDiagnostic diagnostic() {
    return diagnostic;
  }
}
