package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The one-line body of a file's own input method, which is left out and so must have no effect. */
record InputStub(MethodInfo method, Routines routines) {
  private static final Pattern CALLS =
      Pattern.compile(
          "(next|parse|get)(Boolean|Int|Integer|Long)|nextDouble|nextLine|next|random|current|getProperty|getEnumConstants|nanoTime|currentTimeMillis|abs|min|max");
  private static final Pattern CLASSES =
      Pattern.compile("(Secure)?Random|Scanner|\\w*(Exception|Error)");

  void requireHarmless(Statement statement) {
    for (Expression part : statement.findAll(Expression.class)) {
      if (!isHarmless(part)) {
        throw new Refusal(
            JavaCode.JAVA_LABEL,
            "the input `"
                + method
                + "` stands for any value, but its body may also write a field or run other code",
            method.owner().span(part),
            "let it only return a value, as in `return 0;`, and do the rest where it is called");
      }
    }
  }

  private boolean isHarmless(Expression part) {
    if (part instanceof MethodCallExpr call) {
      String name = call.getNameAsString();
      return CALLS.matcher(name).matches() && members(MethodInfo.class, name).findAny().isEmpty();
    } else if (part instanceof ObjectCreationExpr made) {
      String name = made.getType().getNameAsString();
      return CLASSES.matcher(name).matches()
          && made.getAnonymousClassBody().isEmpty()
          && routines.table().declared().stream().noneMatch(type -> type.simpleName().equals(name));
    } else if (part instanceof NameExpr name) {
      return Body.parametersOf(method).stream()
              .anyMatch(parameter -> parameter.getName().equals(name.getName()))
          || isHarmlessRead(name.getNameAsString());
    } else if (part instanceof FieldAccessExpr access) {
      return isHarmlessRead(access.getNameAsString());
    } else if (part instanceof UnaryExpr unary) {
      return unary.getOperator().asString().length() == 1;
    }
    return !(part instanceof AssignExpr
        || part instanceof LambdaExpr
        || part instanceof MethodReferenceExpr
        || part instanceof SwitchExpr);
  }

  /** Reading a field may initialize its class, and an object may be asked for its text. */
  private boolean isHarmlessRead(String name) {
    return members(FieldInfo.class, name)
        .allMatch(
            field ->
                routines.constants().of(field) != null
                    || (field.owner() == method.owner()
                        && (!field.type().isReference() || field.type().is(String.class))));
  }

  private <M extends Member> Stream<M> members(Class<M> kind, String name) {
    return routines.table().members(kind).filter(member -> member.name().equals(name));
  }
}
