package dev.hyna.frontend.java;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.nodeTypes.NodeWithStatements;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Tells dead Java code that may hide a leak from that which every program has. A method that checks
 * its argument is no mistake just because all its callers pass good ones.
 *
 * <p>Dead code was never compiled, so this goes by names: a name is secret if some assignment, call
 * or method body connects it with a secret one.
 */
final class DeadCodeFilter {
  private final Routines routines;
  private final MethodInfo entry;
  private final Map<Span, Statement> statements = new LinkedHashMap<>();
  private final Set<String> secret =
      new HashSet<>(List.of("secretBoolean", "secretInt", "secretLong", "secretEnum"));

  DeadCodeFilter(Routines routines, List<SourceFile> sources) {
    this.routines = routines;
    this.entry = routines.entry();
    List<Node> nodes = new ArrayList<>();
    for (ClassInfo type : routines.table().outermost().toList()) {
      Node root = type.site().node();
      if (sources.contains(type.span(root).file())) {
        root.walk(nodes::add);
        root.findAll(Statement.class, each -> each.getRange().isPresent())
            .forEach(each -> statements.put(type.span(each), each));
      }
    }
    addLabelled();
    Map<String, List<CallableDeclaration<?>>> methods = new HashMap<>();
    for (Node node : nodes) {
      if (node instanceof CallableDeclaration<?> method) {
        methods.computeIfAbsent(method.getNameAsString(), unused -> new ArrayList<>()).add(method);
      }
    }
    for (int known = -1; known != secret.size(); ) {
      known = secret.size();
      nodes.forEach(node -> spread(node, methods));
    }
  }

  /** Dead code counts if it or its test names a secret, or if the entry skips more than a jump. */
  boolean matters(Span test, Span dead) {
    List<? extends Node> region = regionFrom(dead);
    boolean onlyJumps =
        region.stream()
            .allMatch(
                node ->
                    node instanceof Statement each
                        && (each.isReturnStmt() || each.isBreakStmt() || each.isContinueStmt()));
    return region.stream().anyMatch(this::namesSecret)
        || Stream.of(test.text().split("[^\\p{javaJavaIdentifierPart}]+"))
            .anyMatch(secret::contains)
        || (!onlyJumps && contains(entry.owner().span(Objects.requireNonNull(entry.node())), test));
  }

  /** The innermost statement around the span, and those that follow it in its block. */
  private List<? extends Node> regionFrom(Span dead) {
    Statement first =
        statements.entrySet().stream()
            .filter(each -> contains(each.getKey(), dead))
            .min(Comparator.comparingInt(each -> each.getKey().end() - each.getKey().start()))
            .map(Map.Entry::getValue)
            .orElse(null);
    if (first != null
        && first.getParentNode().orElse(null) instanceof NodeWithStatements<?> block) {
      return block.getStatements().stream()
          .dropWhile(each -> !each.getRange().equals(first.getRange()))
          .toList();
    }
    return Stream.ofNullable(first).toList();
  }

  private void addLabelled() {
    for (Labels.Port port : routines.labels().sources()) {
      if (routines.labels().source(port.member(), port.index()) == Variable.Level.SECRET) {
        secret.add(
            port.index() != Labels.VALUE
                    && port.member().node() instanceof CallableDeclaration<?> method
                ? method.getParameter(port.index() - 1).getNameAsString()
                : port.member().name());
      }
    }
  }

  private void spread(Node node, Map<String, List<CallableDeclaration<?>>> methods) {
    if (node instanceof VariableDeclarator variable && namesSecret(variable)) {
      secret.add(variable.getNameAsString());
    } else if (node instanceof AssignExpr assign && namesSecret(assign.getValue())) {
      assign
          .getTarget()
          .findAll(SimpleName.class)
          .forEach(name -> secret.add(name.getIdentifier()));
    } else if (node instanceof ForEachStmt loop && namesSecret(loop.getIterable())) {
      secret.add(loop.getVariableDeclarator().getNameAsString());
    } else if (node instanceof CallableDeclaration<?> method && namesSecret(method)) {
      secret.add(method.getNameAsString());
    } else if (node instanceof MethodCallExpr call) {
      for (CallableDeclaration<?> method :
          methods.getOrDefault(call.getNameAsString(), List.of())) {
        for (int i = 0;
            i < Math.min(call.getArguments().size(), method.getParameters().size());
            i++) {
          if (namesSecret(call.getArgument(i))) {
            secret.add(method.getParameter(i).getNameAsString());
          }
        }
      }
    }
  }

  private boolean namesSecret(Node node) {
    return node.findFirst(SimpleName.class, name -> secret.contains(name.getIdentifier()))
        .isPresent();
  }

  private static boolean contains(Span outer, Span inner) {
    return outer.file().equals(inner.file())
        && outer.start() <= inner.start()
        && inner.end() <= outer.end();
  }
}
