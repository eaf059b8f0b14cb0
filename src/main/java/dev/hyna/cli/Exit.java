package dev.hyna.cli;

import dev.hyna.analysis.Report;

/** How the process ends, from the mildest to the gravest. */
enum Exit {
  OK(0),
  UNKNOWN(3),
  VIOLATED(1),
  BAD_INPUT(2),
  INTERNAL_ERROR(70);

  static final String LEGEND =
      "Exit status: 0 holds, 1 violated, 2 bad input, 3 unknown, 70 internal error.";

  private final int status;

  Exit(int status) {
    this.status = status;
  }

  static Exit of(Report.Status verdict) {
    return switch (verdict) {
      case HOLDS -> OK;
      case UNKNOWN -> UNKNOWN;
      case VIOLATED -> VIOLATED;
      case ERROR -> BAD_INPUT;
      case INTERNAL_ERROR -> INTERNAL_ERROR;
    };
  }

  /** The graver of the two. */
  Exit and(Exit other) {
    return compareTo(other) >= 0 ? this : other;
  }

  int status() {
    return status;
  }
}
