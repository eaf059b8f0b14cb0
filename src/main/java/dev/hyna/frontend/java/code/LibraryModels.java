package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The few library methods that are written as instructions, because Java source cannot say what
 * they do.
 */
final class LibraryModels {
  /** Emits a method's body from its receiver, if any, and its arguments. */
  interface Model {
    /** Gives the result, or null for {@code void}. */
    @Nullable Expr emit(Body body, List<Expr> arguments);
  }

  private LibraryModels() {}

  static @Nullable Model model(MethodInfo method, ClassTable table) {
    ClassInfo owner = method.owner();
    if (SourcesAndSinks.isPrint(method)) {
      return action((body, arguments) -> print(body));
    } else if (method.isReflected() && owner.isSubtypeOf(table.library(Throwable.class))) {
      return ExceptionModels.model(method, table);
    }
    return switch (owner.name() + "." + method.signature()) {
      case "java.lang.Object.<init>()", "java.io.PrintStream.flush()" -> (body, arguments) -> null;
      case "java.lang.Object.equals(Object)" ->
          (body, arguments) -> {
            body.code.emit(new Instruction.RequireIdentity(arguments.get(0), arguments.get(1)));
            return Arithmetic.same(arguments.get(0), arguments.get(1));
          };
      case "java.lang.Object.getClass()" -> describe(Instruction.Property.CLASS);
      case "java.lang.Class.getName()" -> describe(Instruction.Property.CLASS_NAME);
      case "java.lang.Class.getSimpleName()" -> describe(Instruction.Property.SIMPLE_CLASS_NAME);
      case "java.lang.String.length()" -> describe(Instruction.Property.LENGTH);
      case "java.lang.Enum.name()" -> describe(Instruction.Property.NAME);
      case "java.lang.Enum.getDeclaringClass()" -> describe(Instruction.Property.DECLARING_CLASS);
      case "java.lang.Enum.ordinal()" -> describe(Instruction.Property.ORDINAL);
      case "java.lang.System.exit(int)" ->
          action((body, arguments) -> SourcesAndSinks.exit(body, body.parameter(1).operand()));
      case "java.lang.System.arraycopy(Object,int,Object,int,int)" -> action(ArrayCopy::compile);
      default -> ConcurrencyModels.model(method);
    };
  }

  private static void print(Body body) {
    Operand value = body.arguments.size() == 1 ? null : body.parameter(1).operand();
    if (value != null && value.type().isReference() && !value.type().is(String.class)) {
      value = body.calls.library(body.table().library(String.class), "valueOf", value);
      if (body.method.name().equals("print")) {
        body.code.requireObject(value.expr());
      }
    }
    SourcesAndSinks.print(
        body,
        body.method,
        body.arguments.get(0).operand(),
        value == null ? null : new Concatenation(body, value));
  }

  static Model action(BiConsumer<Body, List<Expr>> emit) {
    return (body, arguments) -> {
      emit.accept(body, arguments);
      return null;
    };
  }

  static Expr text(Body body, Operand value) {
    return body.code
        .compute(body.method.result(), to -> new Instruction.Concat(to, List.of(value)))
        .expr();
  }

  private static Model describe(Instruction.Property property) {
    return (body, arguments) ->
        body.code
            .compute(
                body.method.result(),
                to -> new Instruction.Describe(to, arguments.get(0), property))
            .expr();
  }

  /** Why a library method cannot be called, and what to write instead. */
  static Refusal refusal(MethodInfo method) {
    String owner = method.owner().name();
    String instead;
    if (method.owner().hasSource()) {
      instead =
          "use another method of `"
              + method.owner().simpleName()
              + "`, or write what this one does as a method of the program";
    } else if (owner.startsWith("java.lang.reflect") || owner.equals("java.lang.Class")) {
      instead = "name the field or call the method directly";
    } else if (owner.startsWith("java.io.")
        || owner.startsWith("java.nio.")
        || owner.startsWith("java.net.")) {
      instead =
          "read with a Scanner on System.in and print with System.out, or name the method as a source or a sink in a RIFL file";
    } else if (owner.startsWith("java.util.")) {
      instead = "use one of the classes that docs/java.md lists";
    } else {
      instead =
          "write what it does as a method of the program, or name it as a source or a sink in a RIFL file";
    }
    return Refusal.unsupported("the library call `" + method + "`", instead);
  }
}
