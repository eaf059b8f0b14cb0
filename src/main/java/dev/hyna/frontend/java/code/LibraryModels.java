package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.UnaryExpr;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The models of library methods. Those for arrays and for threads have classes of their own. */
final class LibraryModels {
  /** Emits a method's body from its receiver, if any, and its arguments. */
  interface Model {
    /** Gives the result, or null for {@code void}. */
    @Nullable Expr emit(Body body, List<Expr> arguments);
  }

  private static final Set<String> EXCEPTION_CONSTRUCTORS =
      Set.of("", "String", "String,Throwable", "Throwable", "Object");

  private LibraryModels() {}

  static @Nullable Model model(MethodInfo method, ClassTable table) {
    ClassInfo owner = method.owner();
    if (Ports.isPrint(method)) {
      return (body, arguments) -> {
        if (method.signature().endsWith("(char[])")) {
          body.code.requireObject(arguments.get(1));
        }
        Ports.print(
            body,
            method,
            body.arguments.get(0).operand(),
            arguments.size() == 1 ? null : new Concatenation(body, body.parameter(1).operand()));
        return null;
      };
    } else if (method.isConstructor() && owner.isSubtypeOf(table.library(Throwable.class))) {
      return exception(method);
    }
    Model forArrays = ArrayModels.model(method);
    if (forArrays != null) {
      return forArrays;
    }
    return switch (owner.name() + "." + method.signature()) {
      case "java.lang.Object.<init>()", "java.io.PrintStream.flush()" -> (body, arguments) -> null;
      case "java.lang.Object.equals(Object)",
          "java.lang.Enum.equals(Object)",
          "java.lang.String.equals(Object)" ->
          (body, arguments) ->
              equal(body, arguments.get(0), arguments.get(1), !owner.is(String.class));
      case "java.lang.String.isEmpty()" ->
          (body, arguments) ->
              equal(body, arguments.get(0), body.heap().text("").reference(), false);
      case "java.lang.Integer.compare(int,int)", "java.lang.Long.compare(long,long)" ->
          (body, arguments) ->
              Expr.conditional(
                  Expr.binary(Operator.LESS, arguments.get(0), arguments.get(1)),
                  Expr.of(-1),
                  Expr.conditional(
                      Arithmetic.same(arguments.get(0), arguments.get(1)), Expr.of(0), Expr.of(1)));
      case "java.lang.String.toString()" -> (body, arguments) -> arguments.get(0);
      case "java.lang.String.length()" -> describe(Instruction.Property.LENGTH);
      case "java.lang.String.valueOf(boolean)",
          "java.lang.String.valueOf(char)",
          "java.lang.String.valueOf(int)",
          "java.lang.String.valueOf(long)",
          "java.lang.Boolean.toString(boolean)",
          "java.lang.Integer.toString(int)",
          "java.lang.Long.toString(long)" ->
          (body, arguments) -> text(body, body.parameter(1).operand());
      case "java.lang.Enum.name()", "java.lang.Enum.toString()" ->
          describe(Instruction.Property.NAME);
      case "java.lang.Enum.ordinal()" -> describe(Instruction.Property.ORDINAL);
      case "java.lang.Throwable.getMessage()" ->
          (body, arguments) ->
              body.code.load(body.routines.exceptionMessage(), arguments.get(0)).expr();
      case "java.lang.Math.min(int,int)", "java.lang.Math.min(long,long)" ->
          either(Operator.LESS_OR_EQUAL);
      case "java.lang.Math.max(int,int)", "java.lang.Math.max(long,long)" ->
          either(Operator.GREATER_OR_EQUAL);
      case "java.lang.Math.abs(int)", "java.lang.Math.abs(long)" ->
          (body, arguments) ->
              Expr.conditional(
                  Expr.binary(Operator.LESS, arguments.get(0), Expr.of(0)),
                  Arithmetic.unary(UnaryExpr.Operator.MINUS, body.parameter(1).operand()).expr(),
                  arguments.get(0));
      case "java.lang.System.exit(int)" ->
          action((body, arguments) -> Ports.exit(body, body.parameter(1).operand()));
      default -> ConcurrencyModels.model(method);
    };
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

  private static Expr equal(Body body, Expr left, Expr right, boolean byIdentity) {
    body.code.emit(new Instruction.Compare(left, right, byIdentity));
    return Arithmetic.same(left, right);
  }

  private static Model describe(Instruction.Property property) {
    return (body, arguments) ->
        body.code
            .compute(
                body.method.result(),
                to -> new Instruction.Describe(to, arguments.get(0), property))
            .expr();
  }

  private static Model either(Operator firstIf) {
    return (body, arguments) ->
        Expr.conditional(
            Expr.binary(firstIf, arguments.get(0), arguments.get(1)),
            arguments.get(0),
            arguments.get(1));
  }

  private static @Nullable Model exception(MethodInfo constructor) {
    List<JavaType> parameters = constructor.parameters();
    if (!EXCEPTION_CONSTRUCTORS.contains(
        parameters.stream().map(JavaType::simpleName).collect(Collectors.joining(",")))) {
      return null;
    }
    return action(
        (body, arguments) -> {
          if (!parameters.isEmpty() && !parameters.get(0).is(String.class)) {
            body.code.emit(new Instruction.Inert(arguments.get(1)));
          }
          Expr message =
              parameters.isEmpty()
                  ? Operand.NULL.expr()
                  : parameters.get(0).is(String.class)
                      ? arguments.get(1)
                      : body.heap().unknownText().reference();
          body.code.store(body.routines.exceptionMessage(), arguments.get(0), message);
        });
  }

  /** Why a library method cannot be called, and what to write instead. */
  static Refusal refusal(MethodInfo method) {
    String owner = method.owner().name();
    String instead;
    if (owner.endsWith("Random")
        || method.name().equals("random")
        || owner.endsWith("Scanner")
        || owner.endsWith("Reader")
        || owner.endsWith("InputStream")
        || method.name().startsWith("parse")) {
      instead =
          "take the value from secretInt() or publicInt(), or name the method as a source in a RIFL file";
    } else if (owner.startsWith("java.util.concurrent") || owner.equals("java.lang.Thread")) {
      instead =
          "use Thread with start and join, synchronized with wait and notify, ReentrantLock, Semaphore, CountDownLatch, AtomicInteger or AtomicBoolean";
    } else if (owner.startsWith("java.lang.reflect") || owner.equals("java.lang.Class")) {
      instead = "name the field or call the method directly";
    } else if (owner.startsWith("java.lang.String")) {
      instead = "strings can be copied, compared with equals, and joined with + inside a print";
    } else if (owner.startsWith("java.util.")) {
      instead = "use an array and a loop";
    } else if (owner.startsWith("java.io.") || method.name().equals("printStackTrace")) {
      instead = "use System.out.println, or name the method as a sink in a RIFL file";
    } else {
      instead =
          "write what it does as a method of the program, or name it as a source or a sink in a RIFL file";
    }
    return Refusal.unsupported("the library call `" + method + "`", instead);
  }
}
