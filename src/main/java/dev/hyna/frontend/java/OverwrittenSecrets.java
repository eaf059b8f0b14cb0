package dev.hyna.frontend.java;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the secret parameters and locals whose first mention assigns them a literal, and which are
 * used after that. Inlining folds such a variable away, so only the source shows it.
 */
final class OverwrittenSecrets {
  private OverwrittenSecrets() {}

  /** Each such assignment, with the name of its variable. */
  static Map<Span, String> of(Routines routines) {
    Map<Span, String> found = new HashMap<>();
    Labels labels = routines.labels();
    for (Labels.Port port : labels.sources()) {
      if (port.index() != Labels.VALUE
          && labels.source(port.member(), port.index()) == Variable.Level.SECRET
          && port.member().node() instanceof CallableDeclaration<?> method) {
        note(
            method.getParameter(port.index() - 1).getNameAsString(),
            method.findFirst(BlockStmt.class),
            port.member().owner(),
            found);
      }
    }
    for (ClassInfo type : routines.table().outermost().toList()) {
      for (VariableDeclarator local : type.site().node().findAll(VariableDeclarator.class)) {
        if (local.getInitializer().orElse(null) instanceof MethodCallExpr call
            && call.getNameAsString().matches("secret(Boolean|Int|Long)")) {
          note(local.getNameAsString(), local.findAncestor(BlockStmt.class), type, found);
        }
      }
    }
    return found;
  }

  private static void note(
      String name, Optional<BlockStmt> scope, ClassInfo owner, Map<Span, String> found) {
    List<NameExpr> mentions =
        scope
            .map(
                block -> block.findAll(NameExpr.class, each -> each.getNameAsString().equals(name)))
            .orElse(List.of());
    if (mentions.size() > 1
        && parent(mentions.stream().min(Node.NODE_BY_BEGIN_POSITION).orElseThrow())
            instanceof AssignExpr assign
        && assign.getOperator() == AssignExpr.Operator.ASSIGN
        && assign.getValue().isLiteralExpr()
        && parent(assign) instanceof ExpressionStmt statement
        && parent(statement).getRange().equals(scope.orElseThrow().getRange())) {
      found.put(owner.span(statement), name);
    }
  }

  private static Node parent(Node node) {
    return node.getParentNode().orElseThrow();
  }
}
