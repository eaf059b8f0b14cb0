package dev.hyna.frontend.java;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.nodeTypes.NodeWithSimpleName;
import com.github.javaparser.ast.nodeTypes.NodeWithStatements;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.CatchClause;
import com.github.javaparser.ast.stmt.ForEachStmt;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.policy.Vacuity;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells dead Java code that may hide a leak from that which every program has. A method that checks
 * its argument is no mistake just because all its callers pass good ones.
 *
 * <p>Dead code was never compiled, so this goes by names: a name is secret if some assignment, call
 * or method body connects it with a secret one.
 */
final class DeadCodeFilter {
  /** A value that is given to a name, by an assignment, a call or a method's body. */
  private record Binding(String name, Node value) {}

  private final Routines routines;
  private final MethodInfo entry;
  private final Map<Span, Statement> statements = new LinkedHashMap<>();
  private final IdentityHashMap<Node, Span> spans = new IdentityHashMap<>();
  private final Set<String> called = new HashSet<>();
  private final Set<String> sinks = new HashSet<>(List.of("out", "err"));
  private final Set<String> secret =
      new HashSet<>(List.of("secretBoolean", "secretInt", "secretLong", "secretEnum"));

  /** The names that only ever get a named constant, as the parameter does in {@code log(DEBUG)}. */
  private final Set<String> switches = new HashSet<>();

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
    statements.forEach((span, statement) -> spans.put(statement, span));
    addLabelled();
    Map<String, List<CallableDeclaration<?>>> methods = new HashMap<>();
    Set<String> constants = new HashSet<>();
    for (Node node : nodes) {
      if (node instanceof CallableDeclaration<?> method) {
        methods.computeIfAbsent(method.getNameAsString(), unused -> new ArrayList<>()).add(method);
      } else if (node instanceof FieldDeclaration field && field.isStatic() && field.isFinal()) {
        field.getVariables().forEach(constant -> constants.add(constant.getNameAsString()));
      } else if (node instanceof MethodCallExpr call) {
        called.add(call.getNameAsString());
      } else if (node instanceof MethodReferenceExpr reference) {
        called.add(reference.getIdentifier());
      }
    }
    List<Binding> bindings = nodes.stream().flatMap(node -> bindings(node, methods)).toList();
    for (int known = -1; known != secret.size(); ) {
      known = secret.size();
      bindings.stream()
          .filter(binding -> names(binding.value(), secret))
          .forEach(binding -> secret.add(binding.name()));
    }
    bindings.forEach(binding -> switches.add(binding.name()));
    for (Binding binding : bindings) {
      if (!(binding.value() instanceof NodeWithSimpleName<?> value
          && constants.contains(value.getNameAsString()))) {
        switches.remove(binding.name());
      }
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
    List<String> tested = List.of(test.text().split("[^\\p{javaJavaIdentifierPart}]+"));
    return Collections.disjoint(tested, switches)
        && (region.stream().anyMatch(node -> names(node, secret))
            || !Collections.disjoint(tested, secret)
            || (!onlyJumps
                && entry.owner().span(Objects.requireNonNull(entry.node())).covers(test)));
  }

  /**
   * Warns of each statement that would show a secret, and that no run reaches although no test
   * stands in the way.
   *
   * @param executed the statements and tests that some run may get to
   */
  List<SourceDiagnostic> stranded(Set<Span> executed) {
    Predicate<Node> isDead =
        node -> {
          Span span = spans.get(node);
          return span != null && executed.stream().noneMatch(span::covers);
        };
    Map<Node, SourceDiagnostic> warnings = new LinkedHashMap<>();
    statements.forEach(
        (span, statement) -> {
          if (statement.isExpressionStmt()
              && names(statement, sinks)
              && names(statement, secret)
              && isDead.test(statement)) {
            Node outermost = statement;
            while (isDead.test(outermost.getParentNode().orElseThrow())) {
              outermost = outermost.getParentNode().orElseThrow();
            }
            String why = whyStranded(outermost, isDead);
            if (why != null) {
              warnings.putIfAbsent(
                  outermost.getParentNode().orElseThrow(), Vacuity.unreachable(span, why));
            }
          }
        });
    return List.copyOf(warnings.values());
  }

  /** Null where a test is to blame, or a call in other dead code. */
  private @Nullable String whyStranded(Node dead, Predicate<Node> isDead) {
    Node parent = dead.getParentNode().orElseThrow();
    if (parent instanceof MethodDeclaration method) {
      String name = method.getNameAsString();
      // Whoever chooses an entry means to leave the other entries out.
      boolean isEntry =
          name.equals("main") || (!entry.name().equals("main") && !method.isPrivate());
      return isEntry || called.contains(name) ? null : "nothing calls `" + name + "`";
    } else if (parent.findAncestor(Statement.class).filter(isDead).isPresent()) {
      return null;
    } else if (parent instanceof LambdaExpr) {
      return "nothing runs its lambda";
    } else if (parent instanceof CatchClause) {
      return "nothing throws what is caught there";
    } else if (parent instanceof ForEachStmt) {
      return "its loop has nothing to go through";
    } else if (parent instanceof BlockStmt block) {
      return block.getStatements().stream()
          .filter(isDead.negate())
          .reduce((one, next) -> next)
          .filter(Statement::isExpressionStmt)
          .map(
              call ->
                  Objects.requireNonNull(spans.get(call)).quoted()
                      + " always throws, or never returns")
          .orElse(null);
    }
    return null;
  }

  /** The innermost statement around the span, and those that follow it in its block. */
  private List<? extends Node> regionFrom(Span dead) {
    Statement first =
        statements.entrySet().stream()
            .filter(each -> each.getKey().covers(dead))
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
    routines.labels().sinks().forEach(port -> sinks.add(port.member().name()));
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

  private static Stream<Binding> bindings(
      Node node, Map<String, List<CallableDeclaration<?>>> methods) {
    if (node instanceof VariableDeclarator variable) {
      return variable.getInitializer().stream()
          .map(value -> new Binding(variable.getNameAsString(), value));
    } else if (node instanceof AssignExpr assign) {
      return assign.getTarget().findAll(SimpleName.class).stream()
          .map(name -> new Binding(name.getIdentifier(), assign.getValue()));
    } else if (node instanceof ForEachStmt loop) {
      return Stream.of(
          new Binding(loop.getVariableDeclarator().getNameAsString(), loop.getIterable()));
    } else if (node instanceof CallableDeclaration<?> method) {
      return Stream.of(new Binding(method.getNameAsString(), method));
    } else if (node instanceof MethodCallExpr call) {
      return methods.getOrDefault(call.getNameAsString(), List.of()).stream()
          .flatMap(
              method ->
                  IntStream.range(
                          0, Math.min(call.getArguments().size(), method.getParameters().size()))
                      .mapToObj(
                          i ->
                              new Binding(
                                  method.getParameter(i).getNameAsString(), call.getArgument(i))));
    }
    return Stream.empty();
  }

  private static boolean names(Node node, Set<String> names) {
    return node.findFirst(SimpleName.class, name -> names.contains(name.getIdentifier()))
        .isPresent();
  }
}
