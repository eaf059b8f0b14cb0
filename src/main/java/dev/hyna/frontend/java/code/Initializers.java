package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.ConstructorDeclaration;
import com.github.javaparser.ast.body.EnumConstantDeclaration;
import com.github.javaparser.ast.body.FieldDeclaration;
import com.github.javaparser.ast.body.InitializerDeclaration;
import com.github.javaparser.ast.body.TypeDeclaration;
import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.stmt.ExplicitConstructorInvocationStmt;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.DeclaredClass;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.program.Expr;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Compiles constructors and initializers, and the protocol that runs static ones once and lazily.
 */
final class Initializers {
  private static final int DONE = 1;
  private static final int FAILED = 2;

  private Initializers() {}

  static MethodInfo ofClass(ClassInfo type) {
    return type.declared(MethodInfo.class, MethodInfo.CLASS_INITIALIZER).get(0);
  }

  /** Whether a class of the program has static initializers, not counting those above it. */
  static boolean hasOwn(ClassInfo type) {
    return DeclaredClass.body(type.site().node()).stream()
            .anyMatch(member -> member instanceof InitializerDeclaration block && block.isStatic())
        || type.declared(FieldInfo.class).stream()
            .anyMatch(
                field ->
                    field.isStatic() && (field.isEnumConstant() || field.initializer() != null));
  }

  /** A use of a class. Code of that class cannot run before its initialization has begun. */
  static void trigger(ClassInfo type, Body body) {
    if ((type != body.method.owner() || type.kind() == ClassInfo.Kind.INTERFACE || body.isStartup())
        && body.routines.needsInitializing(type)) {
      body.code.emit(new Instruction.Initialize(type));
    }
  }

  /** What is initialized before a class: its superclass, and its interfaces that have code. */
  static List<ClassInfo> before(ClassInfo type) {
    if (type.kind() == ClassInfo.Kind.INTERFACE || type.isLibrary()) {
      return List.of();
    }
    Set<ClassInfo> order = new LinkedHashSet<>(List.of(Objects.requireNonNull(type.superclass())));
    type.supertypes().stream().skip(1).forEach(face -> addInterfaces(face, order));
    return order.stream()
        .filter(
            other ->
                !other.isLibrary()
                    && (other.kind() != ClassInfo.Kind.INTERFACE
                        || other.declared(MethodInfo.class).stream()
                            .anyMatch(
                                method ->
                                    method.node() != null
                                        && !method.isAbstract()
                                        && !method.isStatic())))
        .toList();
  }

  private static void addInterfaces(ClassInfo face, Set<ClassInfo> order) {
    if (!order.contains(face)) {
      face.supertypes().stream().skip(1).forEach(above -> addInterfaces(above, order));
      order.add(face);
    }
  }

  /** Under the class's lock, runs its initializers unless some thread has. */
  static void once(ClassInfo type, Body body) {
    Assembler code = body.code;
    FieldInfo lock = type.hidden("initializer", Basic.BYTE, FieldInfo.Kind.MUTEX, true);
    FieldInfo state = type.hidden("initialized", Basic.BYTE, FieldInfo.Kind.INTERNAL, true);
    Lock.take(code, lock, null);
    body.jumps.protect(
        () -> {
          Expr before = code.load(state, null).expr();
          code.when(
              Arithmetic.same(before, Expr.of(FAILED)),
              () -> body.calls.helper("failInitializerAgain"));
          code.when(
              Arithmetic.same(before, Expr.of(0)),
              () -> {
                code.attempt(
                    () -> code.emit(new Instruction.Call(null, ofClass(type), false, List.of())),
                    exception -> fail(body, state, exception));
                code.store(state, null, Expr.of(DONE));
              });
        },
        () -> Lock.free(code, lock, null));
  }

  private static void fail(Body body, FieldInfo state, Local exception) {
    Routine.Target wrapped = new Routine.Target();
    body.code.store(state, null, Expr.of(FAILED));
    body.code.emit(new Instruction.Filter(exception, body.table().library(Error.class), wrapped));
    body.code.emit(new Instruction.Throw(exception.load()));
    body.code.mark(wrapped);
    body.calls.helper("failInitializer", exception.operand());
  }

  /** The static or the instance initializers of a class, in the order written. */
  static void compile(Body body) {
    ClassInfo type = body.method.owner();
    boolean statics = body.method.isStatic();
    if (statics) {
      before(type).forEach(other -> trigger(other, body));
    }
    IdentityHashMap<Node, FieldInfo> fields = new IdentityHashMap<>();
    type.declared(FieldInfo.class).stream()
        .filter(field -> field.isStatic() == statics)
        .forEach(field -> fields.put(field.node(), field));
    for (BodyDeclaration<?> member : DeclaredClass.body(type.site().node())) {
      if (member instanceof InitializerDeclaration block && block.isStatic() == statics) {
        body.statements.compile(block.getBody());
      }
      for (Node declaration :
          member instanceof FieldDeclaration group ? group.getVariables() : List.of(member)) {
        FieldInfo field = fields.get(declaration);
        if (field != null) {
          body.at(body.span(declaration), () -> field(body, field));
        }
      }
    }
  }

  private static void field(Body body, FieldInfo field) {
    Expr object = field.isStatic() ? null : body.arguments.get(0).load();
    Expression initializer = field.initializer();
    if (field.node() instanceof EnumConstantDeclaration constant) {
      ClassInfo type = (ClassInfo) body.heap().constant(field).type();
      if (hasOwn(type)) {
        trigger(type, body);
      }
      List<CallCompiler.Argument> arguments =
          body.expressions.within(
              constant,
              () ->
                  body.calls.arguments(
                      body.creations.constructors(
                          field.owner(), new Operand(Operand.NULL.expr(), type)),
                      constant.getArguments(),
                      null));
      body.code.store(
          field, null, body.creations.construct(type, null, arguments, field, null).expr());
    } else if (initializer != null && body.routines.constants().of(field) == null) {
      Operand value = body.expressions.valueFor(initializer, field.declaredType(), field);
      Instruction.Source source = SourcesAndSinks.sourceOf(body, field);
      boolean freshArray = SourcesAndSinks.hasFreshArray(field);
      if (source != null && freshArray && !body.labels().isExternal()) {
        Expr array =
            SourcesAndSinks.input(
                    body, source, body.code.load(body.routines.arrayLength(), value.expr()).expr())
                .expr();
        body.code.emit(new Instruction.Adopt(field, array));
        body.code.store(field, object, array);
      } else if (source == null
          || (body.labels().isSink(field, Labels.VALUE)
              ? !(freshArray || value.expr() instanceof Expr.Constant)
              : !freshArray && field.type() instanceof JavaType.Array)) {
        new Storage.OfField(
                body, field, object == null ? null : body.arguments.get(0).operand(), false)
            .store(value);
      }
    }
  }

  static void runFields(ClassInfo type, Expr object, Body body) {
    body.code.emit(
        new Instruction.Call(
            null,
            type.declared(MethodInfo.class, MethodInfo.INSTANCE_INITIALIZER).get(0),
            false,
            List.of(object)));
  }

  static void constructor(Body body) {
    ClassInfo type = body.method.owner();
    Operand self = body.arguments.get(0).operand();
    ConstructorDeclaration declaration = (ConstructorDeclaration) body.method.node();
    List<Statement> statements =
        declaration == null ? List.of() : declaration.getBody().getStatements();
    ExplicitConstructorInvocationStmt first =
        !statements.isEmpty() && statements.get(0) instanceof ExplicitConstructorInvocationStmt call
            ? call
            : null;
    body.at(
        body.span(
            first != null
                ? first
                : declaration != null
                    ? declaration.getName()
                    : ((TypeDeclaration<?>) type.site().node()).getName()),
        () -> {
          Operand outer =
              first == null
                  ? null
                  : first.getExpression().map(body.expressions::value).orElse(null);
          CallCompiler.Callee callee =
              body.creations.constructors(
                  first != null && first.isThis()
                      ? type
                      : Objects.requireNonNull(type.superclass()),
                  self);
          List<CallCompiler.Argument> arguments =
              first == null
                  ? List.of()
                  : body.expressions.within(
                      first, () -> body.calls.arguments(callee, first.getArguments(), null));
          if (first != null && first.isThis()) {
            body.calls.invoke(callee, arguments, null);
          } else {
            body.creations.initialize(
                Objects.requireNonNull(type.superclass()), self, outer, arguments, true, null);
            runFields(type, self.expr(), body);
          }
        });
    body.statements.block(statements.subList(first == null ? 0 : 1, statements.size()));
  }
}
