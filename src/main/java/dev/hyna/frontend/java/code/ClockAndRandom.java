package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Variable;
import org.jspecify.annotations.Nullable;

/** The models of the clock, whose readings must not matter, and of a common use of chance. */
final class ClockAndRandom {
  private ClockAndRandom() {}

  static LibraryModels.@Nullable Model model(MethodInfo method) {
    return switch (method.owner().name() + "." + method.signature()) {
      case "java.lang.System.currentTimeMillis()", "java.lang.System.nanoTime()" ->
          (body, arguments) ->
              SourcesAndSinks.input(
                      body,
                      new Instruction.Source(
                          method.toString(),
                          Basic.LONG,
                          Variable.Level.SECRET,
                          null,
                          Instruction.Timing.CLOCK),
                      null)
                  .expr();
      default -> null;
    };
  }

  /** Compiles {@code (Math.random() * n)} under a cast to an integer; null for anything else. */
  static @Nullable Operand scaled(Body body, Expression expression) {
    ClassInfo math = body.table().library(Math.class);
    if (expression instanceof EnclosedExpr enclosed
        && enclosed.getInner() instanceof BinaryExpr product
        && product.getOperator() == BinaryExpr.Operator.MULTIPLY
        && product.getLeft() instanceof MethodCallExpr call
        && call.getNameAsString().equals("random")
        && call.getScope().orElse(null) instanceof NameExpr scope
        && body.names.meaning(scope) instanceof NameResolver.TypeName owner
        && owner.type() == math
        && !body.labels().mentionsMemberOf(math)) {
      return body.calls.library(math, "randomBelow", body.expressions.value(product.getRight()));
    }
    return null;
  }
}
