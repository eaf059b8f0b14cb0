package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.SuperExpr;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Member;
import dev.hyna.frontend.java.types.MethodInfo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the methods that the name in a call can mean, before its arguments choose among them. */
record MethodNames(Body body) {
  CallCompiler.Callee of(MethodCallExpr call) {
    String name = call.getNameAsString();
    CallCompiler.Callee callee =
        call.getScope().map(scope -> after(scope, name)).orElseGet(() -> unqualified(name, call));
    return new CallCompiler.Callee(
        name,
        callee.candidates(),
        callee.receiver(),
        callee.virtual(),
        call.getTypeArguments().stream()
            .flatMap(List::stream)
            .map(body.table().names()::generic)
            .toList());
  }

  /** Evaluates the scope, unless it names a class. */
  CallCompiler.Callee after(Expression scope, String name) {
    NameResolver.Meaning meaning = body.names.meaning(scope);
    if (meaning instanceof NameResolver.TypeName owner) {
      return new CallCompiler.Callee(
          name, accessible(methodsOf(owner.type().supported(), name), owner.type()), null, true);
    }
    Operand receiver = body.names.valueOf(meaning).reference();
    return scope instanceof SuperExpr
        ? new CallCompiler.Callee(
            name, accessible(methodsOf(receiver.type(), name), null), receiver, false)
        : on(receiver, name);
  }

  CallCompiler.Callee on(Operand receiver, String name) {
    List<MethodInfo> methods =
        receiver.declared().erasedBounds().stream()
            .map(bound -> accessible(methodsOf(bound.supported(), name), bound))
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of());
    return new CallCompiler.Callee(name, methods, receiver, true);
  }

  private List<MethodInfo> methodsOf(JavaType type, String name) {
    return (type instanceof ClassInfo owner ? owner : body.table().library(Object.class))
        .methods(name);
  }

  private CallCompiler.Callee unqualified(String name, Node from) {
    for (ClassInfo around = body.lexicalClass(); around != null; around = around.enclosing()) {
      List<MethodInfo> methods = around.methods(name);
      if (!methods.isEmpty()) {
        return new CallCompiler.Callee(
            name,
            methods,
            methods.stream().allMatch(Member::isStatic)
                ? null
                : body.names.instanceOrNull(around::equals),
            true);
      }
    }
    List<MethodInfo> imported = new ArrayList<>();
    for (boolean onDemand : List.of(false, true)) {
      for (ClassInfo owner : body.table().names().staticImports(name, from, onDemand)) {
        for (MethodInfo method : accessible(owner.methods(name), null)) {
          if (method.isStatic()
              && imported.stream()
                  .noneMatch(other -> other.parameters().equals(method.parameters()))) {
            imported.add(method);
          }
        }
      }
    }
    return new CallCompiler.Callee(name, imported, null, true);
  }

  private List<MethodInfo> accessible(List<MethodInfo> methods, @Nullable JavaType receiver) {
    return methods.stream()
        .filter(method -> method.isAccessibleFrom(body.lexicalClass(), receiver))
        .toList();
  }
}
