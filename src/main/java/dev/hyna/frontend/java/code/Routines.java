package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.CallableDeclaration;
import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** The routines of one program under one set of labels, each compiled on first use. */
public final class Routines {
  public static final Channel ERRORS = new Channel("err", null);

  /** Takes the result of the entry method, where that is a sink. */
  public static final Channel RESULT = new Channel("result", null);

  /** Shows what a proof needs the observer to know, and whether a run was cut off. */
  public static final Channel PROOF = new Channel("proof", null);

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
  private final MethodBodies bodies;
  private final Reading reading;

  /** Told the method that each call resolves to, and the type of each expression, for tests. */
  public BiConsumer<Node, MethodInfo> resolved = (call, method) -> {};

  public BiConsumer<Node, JavaType> typed = (expression, type) -> {};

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
      Reading reading,
      Budget budget) {
    this.reading = reading;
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
    this.bodies = new MethodBodies(this);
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

  public Reading reading() {
    return reading;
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
    return Objects.requireNonNull(table.library(Throwable.class).field("message"));
  }

  /** Whether an input can have that type. */
  public static boolean canBeInput(JavaType type) {
    return type.isIntegral()
        || type == Basic.BOOLEAN
        || type.isFloating()
        || type.is(String.class)
        || (type.isEnum() && !((ClassInfo) type).enumConstants().isEmpty());
  }

  /** Whether it is a class of the program that can have objects of its own. */
  public static boolean isInputObject(JavaType type) {
    return type instanceof ClassInfo own
        && !own.isLibrary()
        && (own.kind() == ClassInfo.Kind.RECORD
            || (own.site().node() instanceof ClassOrInterfaceDeclaration declaration
                && !declaration.isInterface()
                && !declaration.isAbstract()));
  }

  public static Refusal noInput(String name, JavaType type) {
    return Refusal.unsupported(
        "the input `" + name + "` of type `" + type.simpleName() + "`",
        "label primitives, enums, strings or arrays of them, or fill the object from calls such as secretInt()");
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

  MethodBodies bodies() {
    return bodies;
  }

  Assembler assembler(boolean isLibrary) {
    return new Assembler(table, budget, home, isLibrary);
  }

  /** What the main thread runs. */
  public Routine startup() {
    Body body =
        new Body(
            this, MethodInfo.supplied(entry.owner(), Body.STARTUP, Modifier.STATIC, Basic.VOID));
    new Startup(body).compile(entry);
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
    if (!type.hasSource() || type.kind() == ClassInfo.Kind.LAMBDA) {
      return false;
    }
    Boolean known = initializing.get(type);
    if (known == null) {
      known =
          Initializers.hasOwn(type)
              || Initializers.before(type).stream().anyMatch(this::needsInitializing);
      initializing.put(type, known);
    }
    return known;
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
      routine = bodies.compile(method);
      compiled.put(method, routine);
    }
    return routine;
  }
}
