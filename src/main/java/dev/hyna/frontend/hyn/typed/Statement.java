package dev.hyna.frontend.hyn.typed;

import dev.hyna.program.Operator;
import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement whose names are resolved and whose types fit. */
public sealed interface Statement {
  Span span();

  /** A condition and where it stands. */
  record Test(Expression condition, Span span) {}

  record Arm(Test test, Block body) {}

  /** One thread. It is named if the user chose its name. */
  record Branch(String name, boolean isNamed, Statement body, Span span) {}

  enum Operation {
    LOCK,
    UNLOCK,
    ACQUIRE,
    RELEASE
  }

  record Block(List<Statement> statements, Span span) implements Statement {}

  record Skip(Span span) implements Statement {}

  /** A value with fewer scalars than a variable is repeated until it fills it. */
  record Declare(List<Symbol.Storage> locals, @Nullable Expression initial, Span span)
      implements Statement {}

  /** With an operator, the old value is its left operand. */
  record Assign(Expression target, @Nullable Operator operator, Expression value, Span span)
      implements Statement {}

  record Read(Expression target, Span span) implements Statement {}

  record Output(String channel, Expression value, Span span) implements Statement {}

  record Emit(String action, @Nullable Expression value, Span span) implements Statement {}

  record Assert(Expression condition, Span span) implements Statement {}

  /** An operation on a mutex or a semaphore. */
  record Synchronize(Operation operation, Expression resource, Span span) implements Statement {}

  record Send(Symbol.Storage queue, Expression value, Span span) implements Statement {}

  record Receive(Symbol.Storage queue, Expression target, Span span) implements Statement {}

  record Invoke(Expression.Call call, Span span) implements Statement {}

  record Return(@Nullable Expression value, Span span) implements Statement {}

  /** {@code break}, or else {@code continue}. */
  record Jump(boolean leaves, Span span) implements Statement {}

  /** {@code atomic}, or with a condition {@code await}. */
  record Atomic(@Nullable Expression condition, Block body, Span span) implements Statement {}

  record If(List<Arm> arms, @Nullable Block otherwise, Span span) implements Statement {}

  record Either(List<Block> branches, Span span) implements Statement {}

  /** The statements in {@code next} run after each round, even one that {@code continue} ends. */
  record Loop(Test test, Block body, List<Statement> next, boolean testsFirst, Span span)
      implements Statement {}

  /** {@code for (i : first..last)}; the span is that of this heading. */
  record Count(Symbol.Storage counter, Expression first, Expression last, Block body, Span span)
      implements Statement {}

  /**
   * {@code ||}, or the copies of a {@code parallel}. Each copy is checked on its own, since its
   * index is a constant that types may use.
   */
  record Parallel(List<Branch> branches, Span span) implements Statement {}
}
