package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.body.ClassOrInterfaceDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.TypeExpr;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The code that stands before the entry method: it opens the inputs and makes a receiver. */
final class Startup {
  private static final int QUIET_CALL_DEPTH = 8;

  /** How long a chain of input objects of one class is. */
  private static final int LINKED_INPUTS = 2;

  private final Body body;
  private final Routines routines;
  private final Map<MethodInfo, Boolean> quietConstructors = new HashMap<>();

  Startup(Body body) {
    this.body = body;
    this.routines = body.routines;
  }

  void compile(MethodInfo entry) {
    List<ClassInfo> quiet = body.table().declared().stream().filter(this::isQuiet).toList();
    quiet.stream().filter(ClassInfo::isEnum).forEach(type -> Initializers.trigger(type, body));
    for (Labels.Port port : body.labels().sources()) {
      if (port.member() instanceof FieldInfo field && field.isStatic()) {
        body.at(
            field.node() == null ? routines.home() : field.owner().span(field.node()),
            () -> SourcesAndSinks.openField(body, field, null));
      }
    }
    body.at(
        routines.home(),
        () -> {
          quiet.forEach(type -> Initializers.trigger(type, body));
          Initializers.trigger(entry.owner(), body);
          List<Expr> arguments = new ArrayList<>();
          if (entry.isConstructor()) {
            receiver(entry.owner(), List.of(entry));
            return;
          } else if (!entry.isStatic()) {
            arguments.add(receiver(entry.owner(), entry.owner().methods(MethodInfo.CONSTRUCTOR)));
          }
          inputs(entry).forEach(input -> arguments.add(input.expr()));
          body.code.emit(new Instruction.Call(null, entry, false, arguments));
        });
  }

  private Expr receiver(ClassInfo type, List<MethodInfo> constructors) {
    MethodInfo chosen =
        constructors.stream()
            .filter(constructor -> constructor.parameters().isEmpty() || constructors.size() == 1)
            .findFirst()
            .orElse(null);
    if (chosen == null || !Routines.isInputObject(type)) {
      throw new Refusal(
          JavaCode.JAVA_ENTRY,
          "there is no one way to make a `" + type.simpleName() + "` for the entry method",
          null,
          "give the class a constructor without parameters, or begin with a static method that makes the object");
    }
    return body.creations
        .construct(
            type,
            null,
            inputs(chosen).stream().map(body.conversions::argument).toList(),
            null,
            null)
        .expr();
  }

  /** A parameter without a label is a public input, unless the method never mentions it. */
  private List<Operand> inputs(MethodInfo method) {
    List<Operand> inputs = new ArrayList<>();
    Set<String> mentioned = new HashSet<>();
    if (method.node() != null) {
      method
          .node()
          .walk(
              node -> {
                if (node instanceof NameExpr || node instanceof TypeExpr) {
                  mentioned.add(
                      node instanceof NameExpr name ? name.getNameAsString() : node.toString());
                }
              });
    }
    for (Parameter parameter : Body.parametersOf(method)) {
      int position = inputs.size() + 1;
      JavaType type = method.parameters().get(position - 1);
      Variable.Level level = body.labels().source(method, position);
      body.code.site = method.owner().span(parameter);
      if (type.isReference()
          && !mentioned.contains(parameter.getNameAsString())
          && !body.labels().isSink(method, position)) {
        inputs.add(new Operand(Operand.NULL.expr(), type));
      } else {
        inputs.add(
            input(
                new Instruction.Source(
                    parameter.getNameAsString(),
                    type,
                    level == null ? Variable.Level.PUBLIC : level,
                    body.labels().range(method, position),
                    Instruction.Timing.START),
                List.of()));
      }
    }
    body.code.site = routines.home();
    return inputs;
  }

  /**
   * An object is made without a constructor, and each of its fields is an input: of the field's own
   * level if it has one, and otherwise of the object's.
   *
   * @param around the classes of the objects that hold this one
   */
  private Operand input(Instruction.Source source, List<JavaType> around) {
    if (!Routines.isInputObject(source.type())) {
      return SourcesAndSinks.input(body, source, null);
    }
    ClassInfo type = (ClassInfo) source.type();
    if (type.ancestors().stream()
            .anyMatch(
                above ->
                    above.isLibrary()
                        && above.kind() == ClassInfo.Kind.CLASS
                        && !above.is(Object.class)
                        && !above.is(Record.class))
        || (type.site().node() instanceof ClassOrInterfaceDeclaration declaration
            && declaration.isInnerClass())) {
      throw Routines.noInput(source.name(), type);
    }
    boolean endless = Collections.frequency(around, type) >= LINKED_INPUTS;
    if (endless
        || body.table().declared().stream()
            .anyMatch(other -> other != type && other.isSubtypeOf(type))) {
      body.code.emit(
          new Instruction.Guess(
              "the input `"
                  + source.name()
                  + "` was taken to be "
                  + (endless ? "null" : "of no subclass")
                  + "; begin with a method that builds the object"));
    }
    if (endless) {
      return Operand.NULL;
    }
    Initializers.trigger(type, body);
    Operand object = body.code.compute(type, to -> new Instruction.New(to, type, null, null));
    for (FieldInfo field :
        type.ancestors().stream()
            .filter(above -> !above.isLibrary())
            .flatMap(above -> above.declared(FieldInfo.class).stream())
            .filter(declared -> !declared.isStatic())
            .toList()) {
      Instruction.Source part =
          new Instruction.Source(
              source.name() + "." + field.name(),
              field.type(),
              Objects.requireNonNullElse(
                  body.labels().source(field, Labels.VALUE),
                  body.labels().isSink(field, Labels.VALUE)
                      ? Variable.Level.PUBLIC
                      : source.level()),
              body.labels().range(field, Labels.VALUE),
              source.timing());
      if (field.type() instanceof JavaType.Array && body.labels().isSink(field, Labels.VALUE)) {
        throw Routines.noInput(part.name(), field.type());
      } else if (field.type().isUnboxedNumber()) {
        body.code.emit(new Instruction.InputField(field, object.expr(), part));
      } else {
        body.code.emit(
            new Instruction.Initial(
                field,
                object.expr(),
                input(part, Stream.concat(around.stream(), Stream.of(type)).toList()).expr()));
      }
    }
    return object;
  }

  /**
   * Whether a class's initializers only fill its own fields and new objects. No run can tell when
   * they ran, so they run first, and the class needs no flag.
   */
  private boolean isQuiet(ClassInfo type) {
    try {
      return routines.needsInitializing(type) && isQuiet(Initializers.ofClass(type), type, 0);
    } catch (Refusal broken) {
      return false;
    }
  }

  private boolean isQuiet(MethodInfo method, ClassInfo type, int depth) {
    return depth < QUIET_CALL_DEPTH
        && routines.of(method).lines().stream()
            .map(Routine.Line::instruction)
            .allMatch(
                instruction -> {
                  if (instruction instanceof Instruction.Load load) {
                    return isOwn(load.field(), method, type)
                        && body.labels().source(load.field(), Labels.VALUE) == null;
                  } else if (instruction instanceof Instruction.Store store) {
                    return isOwn(store.field(), method, type);
                  } else if (instruction instanceof Instruction.New made) {
                    return made.length() == null || made.length() instanceof Expr.Constant;
                  } else if (instruction instanceof Instruction.Call call) {
                    return call.method().initializes()
                        && isQuietConstructor(call.method(), type, depth + 1);
                  } else if (instruction instanceof Instruction.Input input) {
                    return input.source().timing() == Instruction.Timing.START;
                  }
                  return instruction instanceof Instruction.Move
                      || instruction instanceof Instruction.Mark
                      || instruction instanceof Instruction.Jump
                      || instruction instanceof Instruction.StoreElement
                      || instruction instanceof Instruction.Adopt
                      || instruction instanceof Instruction.InputField;
                });
  }

  private boolean isQuietConstructor(MethodInfo constructor, ClassInfo type, int depth) {
    if (!quietConstructors.containsKey(constructor)) {
      quietConstructors.put(constructor, isQuiet(constructor, type, depth));
    }
    return Boolean.TRUE.equals(quietConstructors.get(constructor));
  }

  private static boolean isOwn(FieldInfo field, MethodInfo method, ClassInfo type) {
    return !field.isStatic() || (method.isStatic() && field.owner() == type);
  }
}
