package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.ArrayCreationLevel;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Compiles the making of objects and arrays. */
final class Creations {
  private static final List<String> CALLED_BY_THE_JVM = List.of("fillInStackTrace", "finalize");

  private final Body body;
  private final Map<ClassInfo, Map<FieldInfo, Expr>> localCaptures = new HashMap<>();

  Creations(Body body) {
    this.body = body;
  }

  /** A local class takes its captured values where it is declared; they cannot change later. */
  void declare(Node declaration) {
    ClassInfo type = Objects.requireNonNull(body.table().declaredBy(declaration));
    localCaptures.put(type, new Closures(body).captures(type, declaration));
  }

  Operand object(ObjectCreationExpr creation) {
    Operand outer = creation.getScope().map(body.expressions::value).orElse(null);
    JavaType named =
        outer != null && outer.type() instanceof ClassInfo around
            ? around.memberType(creation.getType().getNameAsString())
            : body.table().names().type(creation.getType()).supported();
    if (!(named instanceof ClassInfo written)
        || (written.kind() == ClassInfo.Kind.INTERFACE
            && creation.getAnonymousClassBody().isEmpty())
        || written.isEnum()) {
      throw Refusal.invalid(
          "cannot make an instance of `" + creation.getType().getNameAsString() + "`");
    }
    if (outer != null) {
      body.code.requireObject(outer.expr());
    }
    ClassInfo anonymous = body.table().declaredBy(creation);
    ClassInfo type = anonymous != null ? anonymous : written;
    Initializers.trigger(type, body);
    return construct(type, outer, body.calls.arguments(creation.getArguments()), null);
  }

  /**
   * Makes an instance and runs its constructor, which for an anonymous class is the superclass's.
   *
   * @param outer the enclosing instance, where one is written
   */
  Operand construct(
      ClassInfo type,
      @Nullable Operand outer,
      List<Calls.Argument> arguments,
      @Nullable FieldInfo constant) {
    if (type.kind() == ClassInfo.Kind.RECORD) {
      throw Refusal.unsupported(
          "the record `" + type.simpleName() + "`", "write a class with final fields");
    }
    for (String name : CALLED_BY_THE_JVM) {
      if (type.methods(name).stream()
          .anyMatch(method -> method.parameters().isEmpty() && !method.owner().isLibrary())) {
        throw Refusal.unsupported(
            "overriding `" + name + "`, which the JVM calls,", "leave the method out");
      }
    }
    if (!type.isLibrary() && type.isSubtypeOf(body.table().library(java.io.PrintStream.class))) {
      throw Refusal.unsupported("extending PrintStream", "write a class with a method that prints");
    } else if (!type.isLibrary()
        && type.isSubtypeOf(body.table().library(java.util.Random.class))) {
      throw Refusal.unsupported(
          "extending Random", "write a class with a method that gives a number");
    }
    Operand object = body.code.compute(type, to -> new Instruction.New(to, type, null, constant));
    Ports.openFields(body, type, object.expr());
    boolean anonymous = !type.isLibrary() && !(type.site().node() instanceof TypeDeclaration);
    if (anonymous) {
      new Closures(body).close(type, object.expr());
    }
    initialize(
        anonymous ? Objects.requireNonNull(type.superclass()) : type,
        object,
        outer,
        arguments,
        false);
    if (anonymous) {
      Initializers.runFields(type, object.expr(), body);
    }
    return object;
  }

  /** Gives an object what a class captures, and calls one of that class's constructors on it. */
  void initialize(
      ClassInfo type,
      Operand object,
      @Nullable Operand outer,
      List<Calls.Argument> arguments,
      boolean asSuperclass) {
    ClassInfo enclosing = type.enclosing();
    if (enclosing != null
        && type.site().node() instanceof ClassOrInterfaceDeclaration declaration
        && !declaration.isStatic()
        && (declaration.isLocalClassDeclaration()
            || enclosing.kind() != ClassInfo.Kind.INTERFACE)) {
      boolean local = declaration.isLocalClassDeclaration();
      Operand around =
          outer != null
              ? outer
              : body.names.instanceOrNull(
                  candidate ->
                      local
                          ? candidate == enclosing
                          : candidate.kind() != ClassInfo.Kind.LAMBDA
                              && candidate.isSubtypeOf(enclosing)
                              && !(asSuperclass && candidate == body.method.owner()));
      if (around != null) {
        body.code.store(
            type.hidden(NameResolver.OUTER, enclosing, FieldInfo.Kind.CAPTURED, false),
            object.expr(),
            around.expr());
      }
      Map<FieldInfo, Expr> captured = localCaptures.get(type);
      if (captured != null) {
        captured.forEach((field, value) -> body.code.store(field, object.expr(), value));
      } else if (local && type.hasHidden(NameResolver.CAPTURED)) {
        throw Refusal.unsupported(
            "making a local class that captures variables outside the method that declares it",
            "pass the values to its constructor");
      }
    }
    constructor(type, object, arguments);
  }

  void constructor(ClassInfo type, Operand object, List<Calls.Argument> arguments) {
    // An anonymous class calls its superclass's constructor itself.
    ClassInfo user = object.type() == type ? body.lexicalClass() : (ClassInfo) object.type();
    if (!type.is(Enum.class)) {
      body.calls.invoke(
          new Calls.Callee(
              "new " + type.simpleName(),
              type.methods(MethodInfo.CONSTRUCTOR).stream()
                  .filter(constructor -> constructor.isAccessibleFrom(user, object.type()))
                  .toList(),
              object,
              false),
          arguments,
          true);
    }
  }

  Operand array(ArrayCreationExpr creation) {
    JavaType type = body.table().names().type(creation.getElementType());
    List<Expr> lengths = new ArrayList<>();
    for (ArrayCreationLevel level : creation.getLevels()) {
      type = new JavaType.Array(type.supported());
      level
          .getDimension()
          .map(length -> body.expressions.valueFor(length, Basic.INT, null))
          .ifPresent(
              length ->
                  lengths.add(length.constant() ? length.expr() : body.code.hold(length).load()));
    }
    if (creation.getInitializer().isPresent()) {
      return array(type, creation.getInitializer().get());
    } else if (lengths.isEmpty()) {
      throw Refusal.invalid("this array has no length");
    }
    lengths.forEach(
        length ->
            body.code.guard(
                Expr.binary(Operator.GREATER_OR_EQUAL, length, Expr.of(0)),
                NegativeArraySizeException.class));
    return nested((JavaType.Array) type, lengths);
  }

  private Operand nested(JavaType.Array type, List<Expr> lengths) {
    Operand array =
        body.code.compute(type, to -> new Instruction.New(to, type, lengths.get(0), null));
    if (lengths.size() > 1) {
      body.code.count(
          lengths.get(0),
          index ->
              body.code.emit(
                  new Instruction.StoreElement(
                      array.expr(),
                      index,
                      nested((JavaType.Array) type.element(), lengths.subList(1, lengths.size()))
                          .expr())));
    }
    return array;
  }

  Operand array(JavaType type, ArrayInitializerExpr elements) {
    if (!(type instanceof JavaType.Array array)) {
      throw Refusal.invalid("`" + type.simpleName() + "` is not an array");
    }
    return array(
        type,
        elements.getValues().size(),
        i -> body.expressions.valueFor(elements.getValues().get(i), array.element(), null).expr());
  }

  Operand array(JavaType type, int length, IntFunction<Expr> element) {
    Operand array =
        body.code.compute(type, to -> new Instruction.New(to, type, Expr.of(length), null));
    for (int i = 0; i < length; i++) {
      body.code.emit(new Instruction.StoreElement(array.expr(), Expr.of(i), element.apply(i)));
    }
    return array;
  }
}
