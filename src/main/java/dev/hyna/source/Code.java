package dev.hyna.source;

import java.util.Locale;

/**
 * The stable name of an error, a warning or a cause. Every implementation is an enum, and {@code
 * hyna explain} has a page for each constant.
 */
public interface Code {
  String name();

  /** The spelling that users see: {@code ACTION_LEAK} is {@code action-leak}. */
  default String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
