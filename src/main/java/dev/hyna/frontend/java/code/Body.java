package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.nodeTypes.NodeWithParameters;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.source.FileError;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One method while it is being compiled: its code so far, its scope, and the parts that compile it.
 */
final class Body {

  /** The name of the method that stands before the entry method. */
  static final String STARTUP = "<start>";

  final Routines routines;
  final MethodInfo method;
  final Assembler code;
  final LocalScope scope = new LocalScope();
  final NameResolver names = new NameResolver(this);
  final ExpressionCompiler expressions = new ExpressionCompiler(this);
  final ConditionCompiler conditions = new ConditionCompiler(this);
  final CallCompiler calls = new CallCompiler(this);
  final Conversions conversions = new Conversions(this);
  final CreationCompiler creations = new CreationCompiler(this);
  final StatementCompiler statements = new StatementCompiler(this);
  final JumpCompiler jumps = new JumpCompiler(this);

  /** The receiver, if any, and the parameters. */
  final List<Local> arguments = new ArrayList<>();

  private @Nullable Set<String> assigned;

  Body(Routines routines, MethodInfo method) {
    this.routines = routines;
    this.method = method;
    this.code = routines.assembler(method.owner().isLibrary());
    List<Parameter> written = parametersOf(method);
    if (!method.isStatic()) {
      arguments.add(code.temporary(method.owner().self()));
    }
    for (int i = 0; i < method.parameters().size(); i++) {
      GenericType type = method.declaredParameters().get(i);
      arguments.add(
          written.size() == method.parameters().size()
              ? bind(written.get(i).getName(), type)
              : code.temporary(type));
    }
  }

  static List<Parameter> parametersOf(MethodInfo method) {
    return method.node() instanceof NodeWithParameters<?> callable
        ? callable.getParameters()
        : List.of();
  }

  /** Whether a variable of that name may change after its declaration. */
  boolean isAssigned(String name) {
    if (assigned == null) {
      Node node = method.node();
      assigned =
          ExpressionCompiler.assignedBelow(node != null ? node : method.owner().site().node());
    }
    return assigned.contains(name);
  }

  boolean isStartup() {
    return method.name().equals(STARTUP);
  }

  /** Counted from 1. */
  Local parameter(int position) {
    return arguments.get(method.isStatic() ? position - 1 : position);
  }

  /** The class whose names the code sees, which for a lambda is the one around it. */
  ClassInfo lexicalClass() {
    ClassInfo owner = method.owner();
    return owner.kind() == ClassInfo.Kind.LAMBDA
        ? Objects.requireNonNull(owner.enclosing())
        : owner;
  }

  ClassTable table() {
    return routines.table();
  }

  Heap heap() {
    return routines.heap();
  }

  Labels labels() {
    return routines.labels();
  }

  Span span(Node node) {
    return method.owner().span(node);
  }

  Local bind(SimpleName name, GenericType type) {
    Local local = code.declare(name.getIdentifier(), type, span(name));
    scope.bind(new LocalScope.Binding(local, null));
    return local;
  }

  /** Compiles a statement or a test, which reports show at the site. */
  void at(Span site, Runnable inner) {
    Span outerSite = code.site;
    code.site = site;
    try {
      refusingIfReached(inner);
    } finally {
      code.site = outerSite;
    }
  }

  /** Emits the code, or if that is refused, code that refuses when a run reaches it. */
  void refusingIfReached(Runnable inner) {
    Span site = code.site;
    Routine.Target handler = code.handler;
    int size = code.size();
    try {
      inner.run();
    } catch (Refusal refusal) {
      if (refusal.diagnostic().code() == FileError.LIMIT) {
        throw refusal.at(site);
      }
      code.truncate(size);
      code.handler = handler;
      code.emit(new Instruction.Refuse(refusal.at(site)));
    }
  }
}
