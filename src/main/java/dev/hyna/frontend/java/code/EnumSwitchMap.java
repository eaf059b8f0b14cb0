package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.LiteralExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.ThisExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.nodeTypes.SwitchNode;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.Refusal;
import java.util.List;

/**
 * The hidden class that javac makes for the enum switches of one top-level class. The first of them
 * to run initializes all their enums, before it evaluates its selector.
 */
record EnumSwitchMap(Body body) {
  private static final String INSTEAD = "compare with `==` in an `if`";

  Operand select(Expression written, List<SwitchEntry> entries) {
    List<ClassInfo> active = activeEnums();
    ClassInfo own = active.stream().filter(type -> fits(entries, type)).findFirst().orElse(null);
    if (own != null) {
      Initializers.trigger(own, body);
      FieldInfo last = own.enumConstants().get(own.enumConstants().size() - 1);
      body.code.when(
          Arithmetic.isNull(body.code.load(last, null).expr()),
          () ->
              body.code.refuse(
                  "a `switch` while the constants of `" + own.simpleName() + "` are made",
                  INSTEAD));
    }
    Operand selector = body.expressions.value(written);
    for (ClassInfo type : active) {
      if (type != selector.type() && (selector.type().isEnum() || type == own)) {
        throw Refusal.unsupported(
            "a `switch` that may also run the initializers of `" + type.simpleName() + "`",
            INSTEAD);
      }
    }
    return selector;
  }

  /** The enums that may be in the table, and whose initialization a run may notice. */
  private List<ClassInfo> activeEnums() {
    Node code = body.lexicalClass().outermost().site().node();
    return body.table().declared().stream()
        .filter(type -> type.isEnum() && !type.enumConstants().isEmpty())
        .filter(
            type ->
                !Initializers.before(type).isEmpty() || !fillsOnlyItself(type.site().node(), type))
        .filter(
            type ->
                code.stream()
                    .anyMatch(
                        node ->
                            node instanceof SwitchNode choice && fits(choice.getEntries(), type)))
        .toList();
  }

  private static boolean fits(List<SwitchEntry> entries, ClassInfo type) {
    return entries.stream()
        .flatMap(entry -> entry.getLabels().stream())
        .allMatch(
            label -> label instanceof NameExpr name && type.field(name.getNameAsString()) != null);
  }

  private static boolean fillsOnlyItself(Node node, ClassInfo type) {
    if (node instanceof NameExpr name) {
      FieldInfo field = type.field(name.getNameAsString());
      return field != null ? field.owner() == type : isParameter(name);
    }
    boolean plain =
        !(node instanceof Expression || node instanceof Statement)
            || node instanceof LiteralExpr
            || node instanceof ThisExpr
            || node instanceof UnaryExpr
            || node instanceof BlockStmt
            || node instanceof ExpressionStmt
            || (node instanceof FieldAccessExpr access && access.getScope().isThisExpr())
            || (node instanceof AssignExpr assignment
                && assignment.getOperator() == AssignExpr.Operator.ASSIGN);
    return node instanceof MethodDeclaration
        || (plain && node.getChildNodes().stream().allMatch(child -> fillsOnlyItself(child, type)));
  }

  private static boolean isParameter(NameExpr name) {
    return name.stream(Node.TreeTraversal.PARENTS)
        .anyMatch(
            around ->
                around instanceof ConstructorDeclaration constructor
                    && constructor.getParameterByName(name.getNameAsString()).isPresent());
  }
}
