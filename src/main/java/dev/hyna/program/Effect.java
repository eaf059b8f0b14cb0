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
  /** One method for each effect, so that a new one fails to compile wherever it needs thought. */
  interface Visitor<R> {
    R assign(Assign assign);

    R branch(If branch);

    R read(Read read);

    R output(Output output);

    R emit(Emit emit);

    R check(Check check);

    R start(Start start);

    R exit(Exit exit);
  }

  <R> R accept(Visitor<R> visitor);

  static Effect assign(Variable scalar, Expr value) {
    return new Assign(Place.of(scalar), value, null);
  }

  /** Evaluates the index, then the value, and wraps an integer into the target's range. */
  record Assign(Place target, Expr value, @Nullable Span span) implements Effect {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.assign(this);
    }
  }

  /** A branch inside one atomic step. */
  record If(Expr condition, List<Effect> then, List<Effect> otherwise, @Nullable Span span)
      implements Effect {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.branch(this);
    }
  }

  /**
   * Stores any value of the target's type. If the target is public, this is an action.
   *
   * @param odds how likely each value is, if this is a random draw; its target is then unlabelled
   */
  record Read(Place target, @Nullable Odds odds) implements Effect {
    public Read(Place target) {
      this(target, null);
    }

    public boolean acts() {
      return target.variable().level() == Variable.Level.PUBLIC;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.read(this);
    }
  }

  /** Appends a letter to a channel. */
  record Output(Channel channel, Expr value) implements Effect {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.output(this);
    }
  }

  /**
   * An action; see {@link Action}. Only a model's inputs have an element or keep a value
   * unreleased.
   */
  record Emit(String name, int element, @Nullable Expr value, boolean released) implements Effect {
    public Emit(String name, @Nullable Expr value) {
      this(name, Action.NO_ELEMENT, value, true);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.emit(this);
    }
  }

  /** A run error where the condition is false. */
  record Check(Expr condition, RunError error) implements Effect {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.check(this);
    }
  }

  /** Moves another thread, which must be idle, to its entry. */
  record Start(int thread) implements Effect {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.start(this);
    }
  }

  /** Makes every thread idle: the program has finished normally. */
  record Exit() implements Effect {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exit(this);
    }
  }
}
