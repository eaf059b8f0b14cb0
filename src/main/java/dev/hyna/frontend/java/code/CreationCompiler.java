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
import dev.hyna.frontend.java.types.GenericType;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles the making of objects and arrays. */
final class CreationCompiler {
  /** The JVM or the JDK calls these at moments that the models do not follow. */
  private static final List<String> CALLED_BY_THE_JVM =
      List.of(
          "fillInStackTrace",
          "finalize",
          "getContextClassLoader",
          "getId",
          "getUncaughtExceptionHandler",
          "interrupt",
          "isInterrupted");

  private final Body body;
  private final Map<ClassInfo, Map<FieldInfo, Expr>> localCaptures = new HashMap<>();

  CreationCompiler(Body body) {
    this.body = body;
  }

  /** A local class takes its captured values where it is declared; they cannot change later. */
  void declare(Node declaration) {
    ClassInfo type = Objects.requireNonNull(body.table().declaredBy(declaration));
    localCaptures.put(type, new ClosureCompiler(body).captures(type, declaration));
  }

  Operand object(ObjectCreationExpr creation, @Nullable GenericType target) {
    Operand outer = creation.getScope().map(body.expressions::value).orElse(null);
    GenericType named =
        outer != null && outer.type() instanceof ClassInfo around
            ? around.memberType(creation.getType().getNameAsString())
            : body.table().names().generic(creation.getType());
    if (named == null
        || !(named.erased().supported() instanceof ClassInfo written)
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
    return instance(
        anonymous != null ? anonymous : named,
        outer,
        callee -> body.calls.arguments(callee, creation.getArguments(), target),
        target);
  }

  /** The arguments of a constructor, which are evaluated once it is known what can be called. */
  interface Arguments {
    List<CallCompiler.Argument> of(CallCompiler.Callee callee);
  }

  /**
   * A model of a class whose objects are values has methods of this name in place of constructors.
   */
  private static final String FACTORY = "create";

  Operand instance(
      GenericType named,
      @Nullable Operand outer,
      Arguments arguments,
      @Nullable GenericType target) {
    ClassInfo type = (ClassInfo) named.erased();
    Initializers.trigger(type, body);
    if (type.isLibrary()
        && !type.declared(MethodInfo.class, FACTORY).isEmpty()
        && type.hasSource()) {
      CallCompiler.Callee callee =
          new CallCompiler.Callee("new " + type.simpleName(), type.methods(FACTORY), null, false);
      return body.calls.invoke(callee, arguments.of(callee), null);
    }
    GenericType constructed = isAnonymous(type) ? Objects.requireNonNull(type.superclass()) : named;
    return construct(
        named,
        outer,
        arguments.of(
            constructors(
                (ClassInfo) constructed.erased(), new Operand(Operand.NULL.expr(), named))),
        null,
        target);
  }

  private static boolean isAnonymous(ClassInfo type) {
    return type.hasSource() && !(type.site().node() instanceof TypeDeclaration);
  }

  /**
   * Makes an instance and runs its constructor, which for an anonymous class is the superclass's.
   *
   * @param outer the enclosing instance, where one is written
   */
  Operand construct(
      GenericType named,
      @Nullable Operand outer,
      List<CallCompiler.Argument> arguments,
      @Nullable FieldInfo constant,
      @Nullable GenericType target) {
    ClassInfo type = (ClassInfo) named.erased();
    requireNoCallbacks(type);

    if (!type.isLibrary() && type.isSubtypeOf(body.table().library(java.io.PrintStream.class))) {
      throw Refusal.unsupported("extending PrintStream", "write a class with a method that prints");
    } else if (!type.isLibrary()
        && type.isSubtypeOf(body.table().library(java.util.Random.class))) {
      throw Refusal.unsupported(
          "extending Random", "write a class with a method that gives a number");
    }
    Operand object = body.code.compute(named, to -> new Instruction.New(to, type, null, constant));
    SourcesAndSinks.openFields(body, type, object.expr());
    boolean anonymous = isAnonymous(type);
    if (anonymous) {
      new ClosureCompiler(body).close(type, object.expr());
    }
    Operand typed =
        initialize(
            anonymous ? Objects.requireNonNull(type.superclass()) : type,
            object,
            outer,
            arguments,
            false,
            target);
    if (anonymous) {
      Initializers.runFields(type, object.expr(), body);
    }
    return named.isFullyInferred() ? object : typed;
  }

  /**
   * A model gives the results of the real class, but does not call its own methods as that does.
   */
  private void requireNoCallbacks(ClassInfo type) {
    ClassInfo base =
        Stream.iterate(type, ClassInfo::superclass)
            .filter(ClassInfo::isLibrary)
            .findFirst()
            .orElseThrow();
    boolean callsOwnMethods =
        base.hasSource()
            && !base.packageName().equals("java.lang")
            && !base.isSubtypeOf(body.table().library(Throwable.class));
    for (ClassInfo own : type.ancestors()) {
      for (MethodInfo method :
          own.isLibrary() ? List.<MethodInfo>of() : own.declared(MethodInfo.class)) {
        boolean overrides = base.methods(method.name()).stream().anyMatch(method::overrides);
        if (overrides && CALLED_BY_THE_JVM.contains(method.name())) {
          throw Refusal.unsupported(
              "overriding `" + method.name() + "`, which the JVM calls,", "leave the method out");
        } else if (overrides
            && callsOwnMethods
            && !List.of("toString", "removeEldestEntry").contains(method.name())) {
          throw Refusal.unsupported(
              "overriding `" + method.name() + "` of `" + base.simpleName() + "`",
              "keep the `" + base.simpleName() + "` in a field, and call it");
        }
      }
    }
  }

  /** Gives an object what a class captures, and calls one of that class's constructors on it. */
  Operand initialize(
      ClassInfo type,
      Operand object,
      @Nullable Operand outer,
      List<CallCompiler.Argument> arguments,
      boolean asSuperclass,
      @Nullable GenericType target) {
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
            type.hidden(NameResolver.OUTER, enclosing.self(), FieldInfo.Kind.CAPTURED, false),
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
    CallCompiler.Callee callee = constructors(type, object);
    // The superclasses of a model that have no model of their own hold no state.
    boolean stateless =
        type.is(Enum.class)
            || type.is(Record.class)
            || (asSuperclass
                && body.method.owner().isLibrary()
                && !type.hasSource()
                && arguments.isEmpty());
    return stateless ? object : body.calls.invoke(callee, arguments, target);
  }

  CallCompiler.Callee constructors(ClassInfo type, Operand object) {
    // An anonymous class calls its superclass's constructor itself.
    ClassInfo user = object.type() == type ? body.lexicalClass() : (ClassInfo) object.type();
    return new CallCompiler.Callee(
        "new " + type.simpleName(),
        type.methods(MethodInfo.CONSTRUCTOR).stream()
            .filter(constructor -> constructor.isAccessibleFrom(user, object.type()))
            .toList(),
        object,
        false);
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
    return array((JavaType.Array) type, lengths);
  }

  Operand array(JavaType.Array type, List<Expr> lengths) {
    lengths.forEach(
        length ->
            body.code.guard(
                Expr.binary(Operator.GREATER_OR_EQUAL, length, Expr.of(0)),
                NegativeArraySizeException.class,
                new Operand(length, Basic.INT)));
    return nested(type, lengths);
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
