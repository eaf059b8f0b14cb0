package dev.hyna.source;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How large input may be. Past a limit it is refused; docs/limits.md lists them for users. */
public enum Limits {
  FILE_BYTES(32 << 20, "the file is too large", "bytes"),
  TOKENS(1_000_000, "the file is too long", "words and signs"),
  /**
   * Also bounds the depth of every expression, effect and formula, which later stages recurse over.
   */
  NESTING(500, "this is nested too deeply", "levels"),
  INLINED_SIZE(
      1_000_000,
      "this is too large once calls, copies and arrays are written out",
      "statements and operands"),
  THREADS(4096, "there are too many threads", "threads"),
  NAME_LENGTH(1000, "this name or text is too long", "characters"),
  ARRAY_LENGTH(65_536, "the array or record is too large", "elements"),
  DIMENSIONS(16, "arrays and records are nested too deeply", "levels"),
  QUEUE_LENGTH(1024, "the queue is too long", "elements"),
  LEVELS(64, "there are too many levels", "levels"),
  IMPORTS(256, "too many files are imported", "files"),
  WHERE_SEARCH(2_000_000, "no values that satisfy this `where` were found in time", "operations"),
  CELLS(500_000, "there are too many variables", "variables and array elements"),
  NUMBER_BITS(4096, "this number can be too large", "bits"),
  ERRORS(100, "there are more errors than are shown", "errors");

  private final int max;
  private final String complaint;
  private final String unit;

  Limits(int max, String complaint, String unit) {
    this.max = max;
    this.complaint = complaint;
    this.unit = unit;
  }

  /** The largest amount that is accepted. */
  public int max() {
    return max;
  }

  /** The error for input that goes past this limit. */
  public SourceDiagnostic exceeded(@Nullable Span span) {
    return SourceDiagnostic.error(
        FileError.LIMIT,
        String.format(Locale.ROOT, "%s: the limit is %,d %s", complaint, max, unit),
        span);
  }
}
