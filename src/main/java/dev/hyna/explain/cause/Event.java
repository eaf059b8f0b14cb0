package dev.hyna.explain.cause;

import dev.hyna.program.Cell;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a step did in a run, with the earlier events that it depends on. Compared by
 * identity.
 */
public final class Event {
  /** What happened. */
  public enum Kind {
    START,
    READ,
    ASSIGNMENT,
    OUTPUT,
    ACTION,
    BRANCH,
    WAIT,
    CRASH
  }

  public final Kind kind;

  /**
   * The position of its transition: none for a starting value, and the run's length for a wait that
   * never ends.
   */
  public final int position;

  public final Span span;
  public final @Nullable Step step;

  /** What it wrote. */
  public final @Nullable Cell cell;

  /** The writes whose values it computed with. */
  public final List<Event> values = new ArrayList<>(2);

  /** The writes whose values chose an element for it. */
  final List<Event> indices = new ArrayList<>(0);

  /** The innermost branch that it lies in. */
  public @Nullable Event branch;

  /** The last wait that its thread had to pass. */
  public @Nullable Event lastWait;

  /** Whether it wrote exactly the one value that it loaded. */
  public boolean copies;

  /** Whether an action of the history has released the value that it wrote. */
  boolean released;

  Event(Kind kind, int position, Span span, @Nullable Step step, @Nullable Cell cell) {
    this.kind = kind;
    this.position = position;
    this.span = span;
    this.step = step;
    this.cell = cell;
  }

  public boolean writesSecret() {
    return cell != null && cell.variable().level() == Variable.Level.SECRET;
  }
}
