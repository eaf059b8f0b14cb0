package dev.hyna.frontend.hyn.typed;

import dev.hyna.program.Value;
import java.util.List;
import java.util.stream.Stream;

/**
 * Decides whether a run can reach the end of a statement, by Java's rules: only a constant
 * condition is looked at.
 */
final class FallThrough {
  private FallThrough() {}

  static boolean canComplete(Statement statement) {
    if (statement instanceof Statement.Block block) {
      for (Statement inner : block.statements()) {
        if (!canComplete(inner)) {
          return false;
        }
      }
    } else if (statement instanceof Statement.If choice && choice.otherwise() == null) {
      return true;
    } else if (statement instanceof Statement.If || statement instanceof Statement.Either) {
      for (Statement inner : parts(statement)) {
        if (canComplete(inner)) {
          return true;
        }
      }
      return false;
    } else if (statement instanceof Statement.Loop loop) {
      boolean isTested = loop.testsFirst() || jumps(loop.body(), false) || canComplete(loop.body());
      return jumps(loop.body(), true) || (isTested && !is(loop.test().condition(), true));
    } else if (statement instanceof Statement.Assert assertion) {
      return !is(assertion.condition(), false);
    }
    return !(statement instanceof Statement.Return || statement instanceof Statement.Jump);
  }

  /** Whether it holds a {@code break}, or else a {@code continue}, of the loop around it. */
  private static boolean jumps(Statement statement, boolean leaves) {
    for (Statement inner : parts(statement)) {
      if (jumps(inner, leaves)) {
        return true;
      }
    }
    return statement instanceof Statement.Jump jump && jump.leaves() == leaves;
  }

  /** The statements of a block, or the branches of a choice. */
  private static List<? extends Statement> parts(Statement statement) {
    if (statement instanceof Statement.If choice) {
      return Stream.concat(
              choice.arms().stream().map(Statement.Arm::body),
              Stream.ofNullable(choice.otherwise()))
          .toList();
    }
    return statement instanceof Statement.Block block
        ? block.statements()
        : statement instanceof Statement.Either either ? either.branches() : List.of();
  }

  private static boolean is(Expression condition, boolean truth) {
    return condition instanceof Expression.Constant constant
        && constant.value().equals(Value.of(truth));
  }
}
