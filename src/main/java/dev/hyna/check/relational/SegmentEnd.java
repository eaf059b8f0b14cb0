package dev.hyna.check.relational;

import dev.hyna.check.term.IntTerm;
import dev.hyna.program.Action;
import dev.hyna.program.Type;
import org.jspecify.annotations.Nullable;

/**
 * A place where a {@link SegmentSearch} stops following some runs.
 *
 * @param state the last of the segment. Where an action closes it, its path and run include that.
 * @param loop the loop at which the runs were cut or may hang, or -1
 */
record SegmentEnd(Kind kind, SymbolicState state, int loop, @Nullable Acting acting) {
  enum Kind {
    ACTION,
    FINISHED,
    /** A run error or a deadlock. */
    STOPPED,
    /** These runs may never come to another end. Every run that cannot is in one of these. */
    HANGS,
    /** The bound on a loop's rounds was reached. */
    CUT_OFF,
    /** A point that both copies are meant to pass together, so an invariant can relate them. */
    CHECKPOINT
  }

  /** An action without its value; the type gives the value's kind, if it has one. */
  record Label(Action name, @Nullable Type type, boolean released) {
    /** What is compared while it closes a slice. */
    Label asCloser() {
      return released ? new Label(name, null, false) : this;
    }
  }

  /**
   * The action that closes a segment.
   *
   * @param value zero if it carries none
   * @param isInput whether the value is a symbol that the step has just read
   * @param after the values of the variables after the step, and the threads' locations
   */
  record Acting(Label label, IntTerm value, boolean isInput, SymbolicState after) {}

  SegmentEnd(Kind kind, SymbolicState state) {
    this(kind, state, -1, null);
  }

  boolean isTerminal() {
    return kind == Kind.FINISHED || kind == Kind.STOPPED;
  }
}
