package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.InitializerDeclaration;
import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.DeclaredClass;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.program.Expr;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.io.InputStreamReader;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The routines of one program under one set of labels, each compiled on first use. */
public final class Routines {
  public static final Channel ERRORS = new Channel("err", null);

  /** Takes the result of the entry method, where that is a sink. */
  public static final Channel RESULT = new Channel("result", null);

  private final ClassTable table;
  private final Labels labels;
  private final MethodInfo entry;
  private final Budget budget;
  private final Heap heap;
  private final Constants constants;
  private final Span home;
  private final boolean printsLines;
  private final Map<MethodInfo, Routine> compiled = new HashMap<>();
  private final Map<List<Object>, MethodInfo> dispatched = new HashMap<>();
  private final Map<ClassInfo, Routine> initializers = new HashMap<>();
  private final Map<ClassInfo, Boolean> initializing = new HashMap<>();
  private final Map<ClassInfo, Calls.Callee> references = new HashMap<>();

  /**
   * Compiles nothing yet.
   *
   * @param overrides the text of each {@code -D} option
   */
  public Routines(
      ClassTable table,
      Labels labels,
      MethodInfo entry,
      Map<String, String> overrides,
      Budget budget) {
    this.table = table;
    this.labels = labels;
    this.entry = entry;
    this.budget = budget;
    this.heap = new Heap(table);
    this.home =
        entry
            .owner()
            .span(((CallableDeclaration<?>) Objects.requireNonNull(entry.node())).getName());
    this.printsLines =
        labels.isExternal()
            || table.declared().stream()
                .map(type -> type.site().file())
                .distinct()
                .anyMatch(file -> file.text().contains("println"));
    this.constants = new Constants(this, overrides);
  }

  public ClassTable table() {
    return table;
  }

  public Labels labels() {
    return labels;
  }

  public MethodInfo entry() {
    return entry;
  }

  /** The name of the entry method. */
  public Span home() {
    return home;
  }

  public Heap heap() {
    return heap;
  }

  public Constants constants() {
    return constants;
  }

  /** Whether the usual print ends its line; in a program without {@code println}, it does not. */
  public boolean printsLines() {
    return printsLines;
  }

  public FieldInfo arrayLength() {
    return table.library(Object.class).hidden("length", Basic.INT, FieldInfo.Kind.CAPTURED, false);
  }

  public FieldInfo exceptionMessage() {
    return table
        .library(Throwable.class)
        .hidden("message", table.library(String.class), FieldInfo.Kind.CAPTURED, false);
  }

  /** Whether there are finitely many values to choose from. */
  public static boolean canBeInput(JavaType type) {
    return type.isIntegral()
        || type == Basic.BOOLEAN
        || type.is(String.class)
        || (type.isEnum() && !((ClassInfo) type).enumConstants().isEmpty());
  }

  public static Refusal noInput(String name, JavaType type) {
    return Refusal.unsupported(
        "the input `" + name + "` of type `" + type.simpleName() + "`",
        "take primitives, enums, strings or arrays of them, and build the object from those");
  }

  boolean hasSeveralSinks() {
    return labels.sinks().stream()
        .filter(
            port ->
                port.member() instanceof MethodInfo method
                    && (method != entry || port.index() != Labels.VALUE))
        .skip(1)
        .findAny()
        .isPresent();
  }

  Assembler assembler() {
    return new Assembler(table, budget, home);
  }

  void refer(ClassInfo lambda, Calls.Callee callee) {
    references.put(lambda, callee);
  }

  /** What the main thread runs. */
  public Routine driver() {
    Body body =
        new Body(
            this,
            new MethodInfo(
                entry.owner(), Body.DRIVER, Modifier.STATIC, null, List.of(), Basic.VOID));
    new Driver(body).compile(entry);
    return body.code.finish(null);
  }

  /** What {@link Instruction.Initialize} runs. */
  public Routine initializer(ClassInfo type) {
    return initializers.computeIfAbsent(
        type,
        unused -> {
          Body body = new Body(this, Initializers.ofClass(type));
          Initializers.once(type, body);
          return body.code.finish(null);
        });
  }

  /** What a virtual call of the method runs on an instance of the class. */
  public MethodInfo dispatch(ClassInfo type, MethodInfo method) {
    return dispatched.computeIfAbsent(List.of(type, method), unused -> type.dispatch(method));
  }

  boolean needsInitializing(ClassInfo type) {
    if (type.isLibrary() || type.kind() == ClassInfo.Kind.LAMBDA) {
      return false;
    }
    Boolean known = initializing.get(type);
    if (known == null) {
      known =
          DeclaredClass.body(type.site().node()).stream()
                  .anyMatch(
                      member -> member instanceof InitializerDeclaration block && block.isStatic())
              || type.declared(FieldInfo.class).stream()
                  .anyMatch(
                      field ->
                          field.isStatic()
                              && (field.isEnumConstant() || field.initializer() != null))
              || Initializers.before(type).stream().anyMatch(this::needsInitializing);
      initializing.put(type, known);
    }
    return known;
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
      throw Library.refusal(method);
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

  /** The instructions of a method; none if nothing has reached it so far. */
  public List<Instruction> reached(MethodInfo method) {
    Routine routine = compiled.get(method);
    return routine == null
        ? List.of()
        : routine.lines().stream().map(Routine.Line::instruction).toList();
  }

  public Routine of(MethodInfo method) {
    Routine routine = compiled.get(method);
    if (routine == null) {
      Body body = new Body(this, method);
      Routine.Local result =
          body.jumps.method(
              () -> {
                Ports.enter(body);
                compile(body);
              });
      Ports.leave(body, result);
      routine = body.code.finish(result);
      compiled.put(method, routine);
    }
    return routine;
  }

  private void compile(Body body) {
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
                      ? constants.classObject(method.owner())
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

  private Library.@Nullable Model model(MethodInfo method) {
    Library.Model model = Library.model(method, table);
    return model != null || labels.mentionsMemberOf(method.owner()) ? model : Chance.model(method);
  }

  private void library(Body body) {
    Library.Model model = model(body.method);
    if (model != null) {
      Expr result = model.emit(body, body.arguments.stream().map(Routine.Local::load).toList());
      if (result != null) {
        body.jumps.returnValue(new Operand(result, body.method.result()));
      }
    } else if (isLabelled(body.method)) {
      opaque(body);
    } else {
      body.code.emit(new Instruction.Refuse(Library.refusal(body.method)));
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
