package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Expr;
import java.io.InputStreamReader;
import java.io.PrintStream;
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
  private final Map<ClassInfo, MethodReference> references = new HashMap<>();

  MethodBodies(Routines routines) {
    this.routines = routines;
    this.labels = routines.labels();
  }

  /** Notes what the class of a method reference calls. */
  void refer(ClassInfo lambda, MethodReference reference) {
    references.put(lambda, reference);
  }

  /** Refuses a call, before its arguments are converted, that is sure to need an unknown body. */
  void requireKnown(MethodInfo method, boolean discarded) {
    if (hasCode(method) || model(method) != null) {
      return;
    }
    boolean fixed = method.isStatic() || method.isConstructor() || method.has(Modifier.FINAL);
    boolean guessed =
        !discarded && method.result() != Basic.VOID && labels.source(method, Labels.VALUE) == null;
    if (isLabelled(method) ? guessed : fixed) {
      throw LibraryModels.refusal(method);
    }
  }

  /**
   * Labels replace the model of a class that they describe, such as a {@code Scanner} with a
   * source, and that of a static method. The objects of the language keep their models.
   */
  private boolean hasCode(MethodInfo method) {
    ClassInfo owner = method.owner();
    if (!owner.isLibrary()) {
      return true;
    }
    boolean replaced =
        labels.isExternal()
            && (owner.is(PrintStream.class)
                ? method.name().matches("printf|format")
                : method.isStatic()
                    ? labels.mentions(method)
                    : !owner.packageName().equals("java.lang")
                        && labels.mentionsMemberOf(owner)
                        && !owner.packageName().startsWith("hyna")
                        && owner.kind() != ClassInfo.Kind.LAMBDA);
    return !method.isReflected() && !replaced;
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
              checkBridge(body);
              SourcesAndSinks.enter(body);
              code(body);
            });
    SourcesAndSinks.leave(body, result);
    return body.code.finish(result);
  }

  /** A method that takes narrower types than the one that it overrides is reached through casts. */
  private static void checkBridge(Body body) {
    MethodInfo method = body.method;
    for (int i = 0;
        i < method.parameters().size() && !method.isStatic() && !method.isReflected();
        i++) {
      int position = i;
      JavaType type = method.parameters().get(i);
      if (type.isReference()
          && !(type instanceof JavaType.Unknown)
          && method.owner().ancestors().stream()
              .skip(1)
              .flatMap(above -> above.declared(MethodInfo.class, method.name()).stream())
              .anyMatch(
                  other ->
                      method.overrides(other)
                          && !other.parameters().get(position).isSubtypeOf(type))) {
        body.conversions.requireInstance(body.parameter(i + 1), type);
      }
    }
  }

  private void code(Body body) {
    MethodInfo method = body.method;
    Node node = method.node();
    if (!hasCode(method)) {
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
          () -> Objects.requireNonNull(references.get(method.owner())).forward(body));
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
    if (method.owner().isLibrary() && method.has(Modifier.NATIVE)) {
      Operation operation = Operation.of(method, routines.table());
      List<Operand> operands = body.arguments.stream().map(Local::operand).toList();
      body.jumps.returnValue(
          body.code.compute(method.result(), to -> new Instruction.Apply(to, operation, operands)));
    } else if (block == null
        && labels.mentions(method)
        && (method.result() == Basic.VOID || labels.source(method, Labels.VALUE) != null)) {
      opaque(body);
    } else if (block == null) {
      body.code.refuse(
          "a call of `" + method + "`, which has no body here,",
          "give it one, or name it as a source or a sink in a RIFL file");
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
                  body.expressions.valueFor(
                      result.getExpression(), body.method.declaredResult(), null)));
    } else {
      body.statements.compile(code);
    }
  }

  private LibraryModels.@Nullable Model model(MethodInfo method) {
    LibraryModels.Model model = LibraryModels.model(method, routines.table());
    if (model != null || labels.mentionsMemberOf(method.owner())) {
      return model;
    }
    MethodInfo inherited = inheritedModel(method);
    return inherited != null
        ? (body, arguments) -> forward(body, inherited)
        : ClockAndRandom.model(method);
  }

  /** A class with a model takes the methods that it does not write from the models above it. */
  private static @Nullable MethodInfo inheritedModel(MethodInfo method) {
    return !method.isReflected() || !method.owner().hasSource()
        ? null
        : method.owner().ancestors().stream()
            .filter(above -> !above.is(Object.class))
            .flatMap(above -> above.declared(MethodInfo.class, method.name()).stream())
            .filter(other -> !other.isReflected() && !other.isAbstract() && method.overrides(other))
            .findFirst()
            .orElse(null);
  }

  /** Passes all arguments on to another method, and gives its result. */
  static @Nullable Expr forward(Body body, MethodInfo other) {
    Local result = other.result() == Basic.VOID ? null : body.code.temporary(other.result());
    body.code.emit(
        new Instruction.Call(
            result, other, false, body.arguments.stream().map(Local::load).toList()));
    return result == null ? null : result.load();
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
        .forEach(argument -> body.code.emit(new Instruction.RequireInert(argument.load())));
  }
}
