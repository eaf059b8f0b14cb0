package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.io.InputStreamReader;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds what a method does: its own code, a model of the library, or only what its labels say. */
final class MethodBodies {
  private final Routines routines;
  private final Labels labels;
  private final Map<ClassInfo, Calls.Callee> references = new HashMap<>();

  MethodBodies(Routines routines) {
    this.routines = routines;
    this.labels = routines.labels();
  }

  /** Notes what the class of a method reference calls. */
  void refer(ClassInfo lambda, Calls.Callee callee) {
    references.put(lambda, callee);
  }

  /** Refuses a call, before its arguments are converted, that is sure to need an unknown body. */
  void requireKnown(MethodInfo method, boolean discarded) {
    if (!method.owner().isLibrary() || model(method) != null) {
      return;
    }
    boolean fixed = method.isStatic() || method.isConstructor() || method.has(Modifier.FINAL);
    boolean guessed =
        !discarded && method.result() != Basic.VOID && labels.source(method, Labels.VALUE) == null;
    if (isLabelled(method) ? guessed : fixed) {
      throw LibraryModels.refusal(method);
    }
  }

  /** Whether labels stand in for a method's unknown body, or for the making of its receiver. */
  private boolean isLabelled(MethodInfo method) {
    return labels.mentions(method)
        || (method.isConstructor()
            && labels.isExternal()
            && (labels.mentionsMemberOf(method.owner())
                || method.owner().is(InputStreamReader.class)));
  }

  Routine compile(MethodInfo method) {
    Body body = new Body(routines, method);
    Routine.Local result =
        body.jumps.method(
            () -> {
              Ports.enter(body);
              code(body);
            });
    Ports.leave(body, result);
    return body.code.finish(result);
  }

  private void code(Body body) {
    MethodInfo method = body.method;
    Node node = method.node();
    if (method.owner().isLibrary()) {
      library(body);
    } else if (method.isConstructor()) {
      Initializers.constructor(body);
    } else if (method.initializes()) {
      Initializers.compile(body);
    } else if (node instanceof LambdaExpr lambda) {
      lambda(body, lambda.getBody());
    } else if (node instanceof MethodReferenceExpr) {
      body.at(
          body.span(node),
          () -> new Closures(body).forward(Objects.requireNonNull(references.get(method.owner()))));
    } else if (node instanceof MethodDeclaration declaration) {
      declared(body, declaration);
    } else {
      List<FieldInfo> values = method.owner().enumConstants();
      body.jumps.returnValue(
          body.creations.array(
              method.result(), values.size(), i -> body.code.load(values.get(i), null).expr()));
    }
  }

  private void declared(Body body, MethodDeclaration declaration) {
    MethodInfo method = body.method;
    BlockStmt block = declaration.getBody().orElse(null);
    if (block == null
        && labels.mentions(method)
        && (method.result() == Basic.VOID || labels.source(method, Labels.VALUE) != null)) {
      opaque(body);
    } else if (block == null) {
      body.code.emit(
          new Instruction.Refuse(
              Refusal.unsupported(
                  "a call of `" + method + "`, which has no body here,",
                  "give it one, or name it as a source or a sink in a RIFL file")));
    } else if (method.has(Modifier.SYNCHRONIZED)) {
      body.at(
          body.span(declaration.getName()),
          () ->
              body.statements.synchronize(
                  method.isStatic()
                      ? routines.constants().classObject(method.owner())
                      : body.arguments.get(0).operand(),
                  block));
    } else {
      body.statements.compile(block);
    }
  }

  private static void lambda(Body body, Statement code) {
    if (code instanceof ExpressionStmt result && body.method.result() != Basic.VOID) {
      body.at(
          body.span(code),
          () ->
              body.jumps.returnValue(
                  body.expressions.valueFor(result.getExpression(), body.method.result(), null)));
    } else {
      body.statements.compile(code);
    }
  }

  private LibraryModels.@Nullable Model model(MethodInfo method) {
    LibraryModels.Model model = LibraryModels.model(method, routines.table());
    return model != null || labels.mentionsMemberOf(method.owner())
        ? model
        : ChanceModels.model(method);
  }

  private void library(Body body) {
    LibraryModels.Model model = model(body.method);
    if (model != null) {
      Expr result = model.emit(body, body.arguments.stream().map(Routine.Local::load).toList());
      if (result != null) {
        body.jumps.returnValue(new Operand(result, body.method.result()));
      }
    } else if (isLabelled(body.method)) {
      opaque(body);
    } else {
      body.code.emit(new Instruction.Refuse(LibraryModels.refusal(body.method)));
    }
  }

  /** A labelled method without a known body does only what its labels say. */
  private static void opaque(Body body) {
    body.arguments.stream()
        .skip(body.method.isStatic() ? 0 : 1)
        .filter(argument -> argument.type().isReference())
        .forEach(argument -> body.code.emit(new Instruction.Inert(argument.load())));
  }
}
