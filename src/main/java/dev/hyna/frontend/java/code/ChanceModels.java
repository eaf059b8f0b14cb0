package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Variable;
import org.jspecify.annotations.Nullable;

/** The models of random numbers and the clock, whose results are arbitrary and must not matter. */
final class ChanceModels {
  private ChanceModels() {}

  static LibraryModels.@Nullable Model model(MethodInfo method) {
    return switch (method.owner().name() + "." + method.signature()) {
      case "java.util.Random.<init>()", "java.util.Random.<init>(long)" ->
          (body, arguments) -> null;
      case "java.util.Random.nextInt()",
          "java.util.Random.nextLong()",
          "java.util.Random.nextBoolean()",
          "java.lang.System.currentTimeMillis()",
          "java.lang.System.nanoTime()" ->
          (body, arguments) -> draw(body);
      case "java.util.Random.nextInt(int)" ->
          (body, arguments) -> {
            body.code.guard(
                Expr.binary(Operator.GREATER, arguments.get(1), Expr.of(0)),
                IllegalArgumentException.class);
            return draw(body);
          };
      default -> null;
    };
  }

  /** Compiles {@code (Math.random() * n)} under a cast to the type; null for anything else. */
  static @Nullable Operand scaled(Body body, Expression expression, JavaType type) {
    if (expression instanceof EnclosedExpr enclosed
        && enclosed.getInner() instanceof BinaryExpr product
        && product.getOperator() == BinaryExpr.Operator.MULTIPLY
        && product.getLeft() instanceof MethodCallExpr call
        && call.getNameAsString().equals("random")
        && call.getScope().orElse(null) instanceof NameExpr scope
        && body.names.meaning(scope) instanceof NameResolver.TypeName owner
        && owner.type().is(Math.class)
        && !body.labels().mentionsMemberOf(body.table().library(Math.class))) {
      body.expressions.value(product.getRight()).to(Basic.LONG);
      return draw(body, "Math.random()", type);
    }
    return null;
  }

  private static Expr draw(Body body) {
    return draw(body, body.method.toString(), body.method.result()).expr();
  }

  private static Operand draw(Body body, String name, JavaType type) {
    return Ports.input(
        body,
        new Instruction.Source(name, type, Variable.Level.SECRET, null, Instruction.Timing.CHANCE),
        null);
  }
}
