package dev.hyna.program;

import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of what a step does. A step's effects run in order, each seeing the earlier ones.
 *
 * <p>A step has at most one {@link Read}, {@link Output} or {@link Emit}, and never inside an
 * {@link If}. Where an effect has no span of its own, that of the step stands for it.
 */
public sealed interface Effect {
  /** Evaluates the index, then the value, and wraps an integer into the target's range. */
  record Assign(Place target, Expr value, @Nullable Span span) implements Effect {}

  /** A branch inside one atomic step. */
  record If(Expr condition, List<Effect> then, List<Effect> otherwise, @Nullable Span span)
      implements Effect {}

  /** Stores any value of the target's type. If the target is public, this is an action. */
  record Read(Place target) implements Effect {
    public boolean acts() {
      return target.variable().level() == Variable.Level.PUBLIC;
    }
  }

  /** Appends a letter to a channel. */
  record Output(Channel channel, Expr value) implements Effect {}

  /**
   * An action; see {@link Action}. Only a model's inputs have an element or keep a value
   * unreleased.
   */
  record Emit(String name, int element, @Nullable Expr value, boolean released) implements Effect {
    public Emit(String name, @Nullable Expr value) {
      this(name, Action.NO_ELEMENT, value, true);
    }
  }

  /** A run error where the condition is false. */
  record Check(Expr condition, RunError error) implements Effect {}

  /** Moves another thread, which must be idle, to its entry. */
  record Start(int thread) implements Effect {}

  /** Makes every thread idle: the program has finished normally. */
  record Exit() implements Effect {}
}
