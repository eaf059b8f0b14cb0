package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import com.github.javaparser.ast.expr.VariableDeclarationExpr;
import com.github.javaparser.ast.nodeTypes.NodeWithBody;
import com.github.javaparser.ast.nodeTypes.NodeWithCondition;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.ForStmt;
import com.github.javaparser.ast.stmt.IfStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.Statement;
import com.github.javaparser.ast.stmt.SwitchEntry;
import com.github.javaparser.ast.stmt.SwitchStmt;
import com.github.javaparser.ast.stmt.SynchronizedStmt;
import dev.hyna.frontend.SourceStatement;
import dev.hyna.frontend.SourceStatement.Body;
import dev.hyna.frontend.SourceStatement.Kind;
import dev.hyna.frontend.SourceStatement.Shape;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives the classes of a Java file as {@link SourceStatement}s. */
public final class JavaStatements {
  private static final Set<String> ADMIT_JOIN =
      Set.of("InterruptedException", "Exception", "Throwable");

  private final SourceFile file;

  private JavaStatements(SourceFile file) {
    this.file = file;
  }

  /** The file must be one that the front end accepts. */
  public static List<SourceStatement> of(SourceFile file) {
    return new JavaStatements(file).all(JavaSyntax.parse(file, new Prescan()).getTypes());
  }

  private List<SourceStatement> all(List<? extends Node> nodes) {
    return nodes.stream().map(this::statement).toList();
  }

  private SourceStatement statement(Node node) {
    if (node instanceof TypeDeclaration<?> type) {
      return of(Kind.CLASS, node, type.getName(), null, members(type, type.getMembers()));
    } else if (node instanceof MethodDeclaration method) {
      return of(
          Kind.METHOD,
          node,
          method.getTypeParameters().isEmpty() ? method.getType() : null,
          method.getThrownExceptions().stream()
              .filter(thrown -> ADMIT_JOIN.contains(thrown.asString()))
              .findFirst()
              .orElse(null),
          method.getBody().stream().map(block -> body(block, true)).toList());
    } else if (node instanceof ExpressionStmt simple) {
      return simple(simple, simple.getExpression());
    } else if (node instanceof IfStmt choice) {
      List<Body> bodies = new ArrayList<>(List.of(body(choice.getThenStmt(), false)));
      choice.getElseStmt().ifPresent(otherwise -> bodies.add(body(otherwise, false)));
      return of(Kind.IF, node, null, choice.getCondition(), bodies);
    } else if (node instanceof NodeWithBody<?> loop) {
      Node test =
          node instanceof ForStmt counted
              ? counted.getCompare().orElse(null)
              : node instanceof NodeWithCondition<?> tested ? tested.getCondition() : null;
      return of(Kind.LOOP, node, null, test, List.of(body(loop.getBody(), false)));
    } else if (node instanceof SynchronizedStmt guarded) {
      return of(Kind.SYNCHRONIZED, node, null, guarded.getExpression(), nested(node));
    } else if (node instanceof SwitchStmt choice) {
      return of(Kind.OTHER, node, null, choice.getSelector(), nested(node));
    } else if (node instanceof BlockStmt block) {
      return of(Kind.OTHER, node, null, null, List.of(body(block, false)));
    }
    boolean jumps =
        node instanceof Statement it
            && (it.isReturnStmt() || it.isThrowStmt() || it.isContinueStmt() || it.isBreakStmt());
    Node result = node instanceof ReturnStmt exit ? exit.getExpression().orElse(null) : null;
    return of(jumps ? Kind.JUMP : Kind.OTHER, node, null, result, nested(node));
  }

  private SourceStatement simple(Node node, Expression expression) {
    if (expression instanceof AssignExpr assign) {
      return of(Kind.ASSIGNMENT, node, assign.getTarget(), assign.getValue(), nested(node));
    } else if (expression instanceof UnaryExpr step) {
      return of(Kind.ASSIGNMENT, node, step.getExpression(), null, List.of());
    } else if (expression instanceof VariableDeclarationExpr declaration) {
      VariableDeclarator first = declaration.getVariable(0);
      Node value = first.getInitializer().orElse(null);
      return of(Kind.VARIABLE, node, first.getName(), value, nested(node));
    } else if (expression instanceof MethodCallExpr call
        && call.getNameAsString().startsWith("print")) {
      Node value = call.getArguments().getLast().orElse(null);
      return of(Kind.OUTPUT, node, null, value, nested(node));
    }
    return of(Kind.OTHER, node, null, null, nested(node));
  }

  /** The outermost blocks, lambdas and anonymous classes below a node. */
  private List<Body> nested(Node node) {
    List<Body> bodies = new ArrayList<>();
    if (node instanceof ObjectCreationExpr made && made.getAnonymousClassBody().isPresent()) {
      return members(made, made.getAnonymousClassBody().get());
    }
    for (Node child : node.getChildNodes()) {
      if (child instanceof BlockStmt block) {
        bodies.add(body(block, node instanceof LambdaExpr || !(node instanceof Statement)));
      } else if (child instanceof SwitchEntry entry
          && entry.getType() == SwitchEntry.Type.STATEMENT_GROUP) {
        bodies.add(new Body(span(entry), Shape.SEQUENCE, false, all(entry.getStatements())));
      } else if (child instanceof ExpressionStmt only && isRunnable(node)) {
        bodies.add(new Body(span(only), Shape.EXPRESSION, true, all(List.of(only))));
      } else {
        bodies.addAll(nested(child));
      }
    }
    return bodies;
  }

  /** Only a lambda without a result keeps its meaning when its body is put in braces. */
  private static boolean isRunnable(Node node) {
    Node user = node instanceof LambdaExpr ? node.getParentNode().orElse(null) : null;
    return (user instanceof ObjectCreationExpr made && made.getTypeAsString().equals("Thread"))
        || (user instanceof VariableDeclarator named && named.getTypeAsString().equals("Runnable"));
  }

  private List<Body> members(Node owner, List<? extends Node> members) {
    return List.of(new Body(span(owner), Shape.SEQUENCE, false, all(members)));
  }

  private Body body(Statement body, boolean isRoutine) {
    return body instanceof BlockStmt block
        ? new Body(span(block), Shape.SEQUENCE, isRoutine, all(block.getStatements()))
        : new Body(span(body), Shape.STATEMENT, isRoutine, all(List.of(body)));
  }

  private SourceStatement of(
      Kind kind, Node node, @Nullable Node target, @Nullable Node value, List<Body> bodies) {
    return new SourceStatement(
        kind,
        span(node),
        target == null ? null : span(target),
        value == null ? null : span(value),
        bodies);
  }

  private Span span(Node node) {
    return JavaSyntax.span(file, node);
  }
}
