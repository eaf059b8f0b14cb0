package dev.hyna.frontend.hyn.lower;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The point at which steps are being added: a label of a thread, inside a chain of inlined calls.
 */
final class StepWriter {
  ThreadDraft thread;
  int at = ThreadDraft.ENTRY;
  Origin.@Nullable Call call;

  StepWriter(ThreadDraft main) {
    thread = main;
  }

  /** Adds a step that leaves this point, and returns the label after it. The point stays. */
  int branch(Expr guard, List<Effect> effects, Origin.Kind kind, Span span) {
    return thread.step(at, guard, effects, new Origin(kind, span, call));
  }

  void step(Expr guard, List<Effect> effects, Origin.Kind kind, Span span) {
    at = branch(guard, effects, kind, span);
  }

  void await(Expr guard, List<Effect> effects, Span span) {
    step(guard, effects, Origin.Kind.WAIT, span);
  }

  void statement(List<Effect> effects, Span span) {
    step(Expr.of(true), effects, Origin.Kind.STATEMENT, span);
  }

  /**
   * Evaluates a condition. The point moves to where it was true, and the label for false is
   * returned.
   */
  int test(Expr condition, List<Effect> ifTrue, List<Effect> ifFalse, Span span) {
    int onTrue = branch(condition, ifTrue, Origin.Kind.BRANCH_TRUE, span);
    int onFalse = branch(Expr.not(condition), ifFalse, Origin.Kind.BRANCH_FALSE, span);
    at = onTrue;
    return onFalse;
  }

  /** Control flows from this point to a label without a step, and writing goes on at another. */
  void leave(int target, int next) {
    thread.merge(at, target);
    at = next;
  }

  /** Control flows on to a label, and so does the point. */
  void join(int label) {
    leave(label, label);
  }
}
