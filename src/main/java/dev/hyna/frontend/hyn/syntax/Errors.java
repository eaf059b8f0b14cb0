package dev.hyna.frontend.hyn.syntax;

import dev.hyna.source.Code;
import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The diagnostics of one load. Each place gets at most one error, however often its code is
 * inlined.
 */
public final class Errors {
  private static final int LONGEST_QUOTE = 40;

  private final List<SourceDiagnostic> errors = new ArrayList<>();
  private final List<SourceDiagnostic> warnings = new ArrayList<>();
  private final Set<Span> blamed = new HashSet<>();
  private final Set<Span> warned = new HashSet<>();
  private final Set<String> unparsed = new HashSet<>();

  /** Ends a load at once. What to report is in the {@link Errors} that made it. */
  public static final class Stop extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Stop() {
      super(null, null, false, false);
    }
  }

  public void add(SourceDiagnostic error) {
    Span span = error.span();
    if (span == null || blamed.add(span)) {
      if (errors.size() == Limits.ERRORS.max()) {
        throw stop(Limits.ERRORS, null);
      }
      errors.add(error);
    }
  }

  public void add(HynError code, Span span, String message) {
    add(code, span, message, null);
  }

  public void add(Code code, @Nullable Span span, String message, @Nullable String help) {
    add(SourceDiagnostic.error(code, message, span).withHelp(help));
  }

  public void duplicate(Term.Name name, Span first) {
    add(
        SourceDiagnostic.error(
                HynError.DUPLICATE_NAME, name.quoted() + " is declared twice", name.span())
            .withLabel(first, "first declared here")
            .withHelp("rename one of the two"));
  }

  /** Adds a name to those of one list, and tells whether it is new there. Reports it if not. */
  public boolean isNew(Term.Name name, Map<String, Span> declared) {
    Span first = declared.putIfAbsent(name.text(), name.span());
    if (first != null) {
      duplicate(name, first);
    }
    return first == null;
  }

  public void warn(Code code, Span span, String message) {
    if (warnings.size() < Limits.ERRORS.max() && warned.add(span)) {
      warnings.add(SourceDiagnostic.warning(code, message, span));
    }
  }

  /** Reports an error after which the load cannot go on. */
  public Stop stop(Code code, Span span, String message, @Nullable String help) {
    add(code, span, message, help);
    return new Stop();
  }

  public Stop stop(Limits limit, @Nullable Span span) {
    errors.add(limit.exceeded(span));
    return new Stop();
  }

  /**
   * Notes a name in text that could not be parsed. That text may have declared it, so its uses are
   * no errors.
   */
  public void noteUnparsed(String name) {
    unparsed.add(name);
  }

  public boolean mayBeDeclared(String name) {
    return unparsed.contains(name);
  }

  /**
   * Whether to report this name as unknown. It is not reported where an earlier error may be the
   * reason.
   */
  public boolean isWorthReporting(Term.Name name) {
    return !mayBeDeclared(name.text()) && !blamed.contains(name.span());
  }

  public boolean any() {
    return !errors.isEmpty();
  }

  public List<SourceDiagnostic> warnings() {
    return warnings;
  }

  /**
   * The result of some work, unless it finds errors: those come in the order of files and lines.
   */
  public <T> T attempt(SourceFile first, Supplier<T> work) throws InputException {
    try {
      T result = work.get();
      if (any()) {
        throw new Stop();
      }
      return result;
    } catch (Stop stop) {
      throw new InputException(sorted(first));
    }
  }

  /** The errors so far, in the order of files and lines. */
  public List<SourceDiagnostic> sorted(SourceFile first) {
    List<SourceDiagnostic> sorted = new ArrayList<>(errors);
    sorted.sort(Comparator.comparingLong(error -> position(error.span(), first)));
    return sorted;
  }

  private static long position(@Nullable Span span, SourceFile first) {
    return span == null
        ? Long.MAX_VALUE
        : span.start() + (span.file().equals(first) ? 0 : 1L << 32);
  }

  public static String quote(String text) {
    return "`" + shorten(text, LONGEST_QUOTE) + "`";
  }

  /** The text on one line, cut after so many characters. */
  public static String shorten(String text, int length) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (line.length() >= length && !Character.isLowSurrogate(c)) {
        return line + "...";
      }
      if (c > ' ') {
        line.append(c);
      } else if (i > 0 && text.charAt(i - 1) > ' ') {
        line.append(' ');
      }
    }
    return line.toString();
  }
}
