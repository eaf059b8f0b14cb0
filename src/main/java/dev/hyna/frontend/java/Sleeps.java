package dev.hyna.frontend.java;

import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import dev.hyna.frontend.java.types.ClassTable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calls of {@code sleep}. They are modelled as taking no time, and a verdict on odds or
 * step counts must say so.
 */
final class Sleeps {
  private final ClassTable table;
  private final List<Expression> times;

  Sleeps(ClassTable table) {
    this.table = table;
    this.times =
        table
            .nodes(MethodCallExpr.class)
            .filter(call -> call.getNameAsString().equals("sleep"))
            .flatMap(call -> call.getArguments().stream())
            .toList();
  }

  /** Why a proof says too little; null if no time can depend on a secret. */
  @Nullable String doubt() {
    return times.stream().allMatch(this::isConstant)
        ? null
        : "`sleep` is given a computed time, which is not counted; write the delay as a loop";
  }

  List<String> assumptions() {
    return times.isEmpty()
        ? List.of()
        : List.of("A `sleep` takes the same steps, however long it is.");
  }

  /** Whether it is a literal, or the name of nothing but final fields that hold literals. */
  private boolean isConstant(Expression time) {
    List<VariableDeclarator> named =
        table
            .nodes(VariableDeclarator.class)
            .filter(variable -> variable.getNameAsString().equals(time.toString()))
            .toList();
    return time.isLiteralExpr()
        || (!named.isEmpty() && named.stream().allMatch(Sleeps::isConstant));
  }

  private static boolean isConstant(VariableDeclarator variable) {
    return variable.getParentNode().orElse(null) instanceof FieldDeclaration field
        && field.isFinal()
        && field.getAnnotations().isEmpty()
        && variable.getInitializer().filter(Expression::isLiteralExpr).isPresent();
  }
}
