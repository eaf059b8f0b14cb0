package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.body.MethodDeclaration;
import com.github.javaparser.ast.expr.ClassExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.stmt.ReturnStmt;
import com.github.javaparser.ast.stmt.Statement;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Overloads;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Action;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compiles calls of the labels' static methods, which are known by their simple names. */
final class LabelCalls {
  private static final Pattern INPUT =
      Pattern.compile("(secret|public)(Boolean|Int|Long|Double|String|Enum)");
  private static final String EMIT = "emit";

  /** The action of a public input that is not assigned to a public field. */
  private static final String PLAIN_INPUT = "input";

  private final Body body;

  LabelCalls(Body body) {
    this.body = body;
  }

  boolean isLabel(CallCompiler.Callee callee) {
    String name = callee.name();
    return (name.equals(EMIT) || name.equals(Action.DECLASSIFY) || INPUT.matcher(name).matches())
        && !callee.candidates().isEmpty()
        && callee.candidates().stream()
            .allMatch(
                method ->
                    method.isStatic()
                        && (method.owner().isLibrary() || !body.labels().isExternal()));
  }

  /** Null if the call is an ordinary one. */
  @Nullable Operand compile(
      MethodCallExpr call, CallCompiler.Callee callee, @Nullable FieldInfo target) {
    if (!isLabel(callee)) {
      return null;
    }
    Matcher input = INPUT.matcher(callee.name());
    List<Operand> arguments = call.getArguments().stream().map(body.expressions::value).toList();
    List<CallCompiler.Argument> passed =
        arguments.stream().map(body.conversions::argument).toList();
    MethodInfo method =
        Overloads.choose(
                callee.name(),
                callee.candidates(),
                arguments.stream().map(Operand::declared).toList())
            .method();
    Operand result = null;
    if (input.matches()) {
      result =
          input(
              call,
              input.group(2),
              input.group(1).equals("secret") ? Variable.Level.SECRET : Variable.Level.PUBLIC,
              arguments,
              target);
    } else if (callee.name().equals(Action.DECLASSIFY) && arguments.size() == 1) {
      Operand value = release(Action.DECLASSIFY, unboxed(arguments.get(0), method));
      result =
          new Operand(
              value.expr(),
              method.result().isIntegral() && value.type().isIntegral()
                  ? method.result()
                  : value.declared());
      // A box keeps its identity, but a proof must go on with the fraction that it has released.
      boolean keepsBox = arguments.get(0).isBox() && !value.type().isFloating();
      if (method.result().isReference()) {
        result = keepsBox ? arguments.get(0) : body.conversions.boxed(result);
      }
    } else if (callee.name().equals(EMIT)
        && !arguments.isEmpty()
        && arguments.size() <= 2
        && arguments.get(0).type().is(String.class)
        && method.result() == Basic.VOID) {
      if (arguments.size() == 2) {
        release(actionName(arguments.get(0)), unboxed(arguments.get(1), method));
      } else {
        body.code.emit(new Instruction.Emit(actionName(arguments.get(0)), null, null));
      }
      result = Operand.NOTHING;
    }
    if (result == null || (input.matches() ? !isStandIn(method) : !doesNothing(method))) {
      Operand returned = body.calls.invoke(callee, passed, input.matches() ? Basic.VOID : null);
      return input.matches() ? result : returned;
    }
    if (input.matches()) {
      statementsOf(method).forEach(new InputStub(method, body.routines)::requireHarmless);
    }
    Initializers.trigger(method.owner(), body);
    return result;
  }

  /** An action carries the value of a box. A label that takes objects does not throw on null. */
  private Operand unboxed(Operand value, MethodInfo label) {
    if (value.isBox() && label.parameters().get(label.parameters().size() - 1).isReference()) {

      body.code.when(
          Arithmetic.isNull(value.expr()),
          () -> body.code.cut("a box that is released may be null"));
    }
    return body.conversions.unboxed(value);
  }

  private Operand release(String action, Operand value) {
    if (body.routines.reading().hasAllRuns()) {
      return body.code.compute(value.declared(), to -> new Instruction.Emit(action, value, to));
    }
    body.code.emit(new Instruction.Emit(action, value, null));
    return value;
  }

  /** Whether the body of an input only makes up a value, so that the JVM can run the program. */
  private static boolean isStandIn(MethodInfo method) {
    List<Statement> statements = statementsOf(method);
    return statements.isEmpty()
        || (statements.size() == 1
            && (statements.get(0).isReturnStmt() || statements.get(0).isThrowStmt()));
  }

  private static boolean doesNothing(MethodInfo method) {
    List<Statement> statements = statementsOf(method);
    return statements.isEmpty()
        || (statements.size() == 1
            && statements.get(0) instanceof ReturnStmt exit
            && exit.getExpression().orElse(null) instanceof NameExpr name
            && name.getName().equals(Body.parametersOf(method).get(0).getName()));
  }

  private static List<Statement> statementsOf(MethodInfo method) {
    return method.node() instanceof MethodDeclaration declaration
            && declaration.getBody().isPresent()
        ? declaration.getBody().get().getStatements()
        : List.of();
  }

  private String actionName(Operand name) {
    String text = name.constant() ? body.heap().object(name.expr()).text() : "";
    if (text.isEmpty()
        || !Character.isJavaIdentifierStart(text.charAt(0))
        || !text.chars().allMatch(Character::isJavaIdentifierPart)) {
      throw misuse(
          "the name of an action must be a constant string that is an identifier",
          "write emit(\"Open\")");
    }
    return text;
  }

  private Operand input(
      MethodCallExpr call,
      String sort,
      Variable.Level level,
      List<Operand> arguments,
      @Nullable FieldInfo target) {
    JavaType type;
    Type.Range range = target == null ? null : body.labels().range(target, Labels.VALUE);
    if (sort.equals("Enum")) {
      type =
          arguments.size() == 1 && call.getArgument(0) instanceof ClassExpr literal
              ? body.table().names().type(literal.getType())
              : Basic.VOID;
      if (!type.isEnum()) {
        throw misuse(
            "this input needs the class literal of an enum",
            "write " + call.getNameAsString() + "(Status.class)");
      }
      Initializers.trigger((ClassInfo) type, body);
    } else {
      type = sort.equals("String") ? body.table().library(String.class) : Basic.named(sort);
      if (!arguments.isEmpty()) {
        range = bounds(arguments, type);
      }
    }
    boolean named =
        level == Variable.Level.PUBLIC
            && target != null
            && body.labels().isSink(target, Labels.VALUE);
    String name =
        named && target != null
            ? target.name()
            : level == Variable.Level.PUBLIC ? PLAIN_INPUT : call.getNameAsString() + "()";
    Instruction.Source source =
        new Instruction.Source(name, type, level, range, Instruction.Timing.CALL);
    return body.code.compute(type, to -> new Instruction.Input(to, source, null));
  }

  private static Type.Range bounds(List<Operand> arguments, JavaType type) {
    if (!type.isIntegral()
        || arguments.size() != 2
        || !arguments.stream().allMatch(bound -> bound.constant() && bound.type().isSubtypeOf(type))
        || arguments.get(0).number().compareTo(arguments.get(1).number()) > 0) {
      throw misuse(
          "the bounds of an input must be two constants, the lesser first",
          "write secretInt(0, 3)");
    }
    return new Type.Range(arguments.get(0).number(), arguments.get(1).number());
  }

  private static Refusal misuse(String message, String help) {
    return new Refusal(JavaCode.JAVA_LABEL, message, null, help);
  }
}
