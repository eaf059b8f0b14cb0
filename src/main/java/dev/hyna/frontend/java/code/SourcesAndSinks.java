package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.ArrayInitializerExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.StringLiteralExpr;
import com.github.javaparser.ast.stmt.BlockStmt;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.stmt.ReturnStmt;
import dev.hyna.frontend.java.code.Routine.Local;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Channel;
import dev.hyna.program.Expr;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Emits what labels add to the code: inputs at sources, and outputs at sinks. */
final class SourcesAndSinks {
  private SourcesAndSinks() {}

  static boolean isPrint(JavaType owner, String name) {
    return owner.is(PrintStream.class) && (name.equals("print") || name.equals("println"));
  }

  static boolean isPrint(MethodInfo method) {
    return isPrint(method.owner(), method.name());
  }

  /** A call of {@code print} or {@code println}; the text is null if it has no argument. */
  static void print(Body body, MethodInfo method, Operand stream, @Nullable Concatenation text) {
    body.code.requireObject(stream.expr());
    List<Operand> pieces = text == null ? List.of() : text.pieces();
    if (!body.labels().isExternal() || body.labels().isSink(method, 1)) {
      write(body, stream, pieces, method.name().equals("println"));
    }
  }

  /** Outputs text on the channel of a stream that is not null. */
  static void write(Body body, Operand stream, List<Operand> pieces, boolean endsLine) {
    Expr isOut = Expr.of(true);
    for (Channel channel : List.of(Routines.ERRORS, Channel.UNCAUGHT)) {
      Expr is =
          Arithmetic.same(stream.expr(), body.routines.constants().stream(channel.name()).expr());
      if (!body.labels().isExternal() || !channel.equals(Channel.UNCAUGHT)) {
        body.code.when(is, () -> body.code.emit(new Instruction.Print(channel, pieces, endsLine)));
      }
      isOut = Expr.and(isOut, Expr.not(is));
    }
    body.code.when(
        isOut, () -> body.code.emit(new Instruction.Print(Channel.OUT, pieces, endsLine)));
  }

  /** Status 0 is also that of a run that just ends, so only another is output. */
  static void exit(Body body, Operand status) {
    if (!body.labels().isExternal()) {
      body.code.when(
          Arithmetic.differ(status.expr(), Expr.of(0)),
          () ->
              body.code.emit(
                  new Instruction.Print(
                      Channel.EXIT_STATUS, List.of(status), body.routines.printsLines())));
    }
    body.code.emit(new Instruction.Exit());
  }

  /** Shows the parameters that are sinks, and replaces those that are sources by inputs. */
  static void enter(Body body) {
    MethodInfo method = body.method;
    for (int position = 1; position <= method.parameters().size() && !isPrint(method); position++) {
      Local parameter = body.parameter(position);
      if (body.labels().isSink(method, position)) {
        show(body, method.title() + "(" + "_, ".repeat(position - 1), parameter.operand(), ")");
      }
      Variable.Level level = body.labels().source(method, position);
      if (level != null && method != body.routines.entry()) {
        replace(
            body,
            parameter,
            level == Variable.Level.SECRET && parameter.name() != null
                ? parameter.name()
                : "parameter " + position + " of " + method,
            level,
            position);
      }
    }
  }

  /** Replaces the result of a method by an input, if it is a source. */
  static void leave(Body body, @Nullable Local result) {
    Variable.Level level = body.labels().source(body.method, Labels.VALUE);
    if (result != null && level != null && body.method != body.routines.entry()) {
      replace(body, result, body.method.toString(), level, Labels.VALUE);
    }
  }

  private static void replace(
      Body body, Local local, String name, Variable.Level level, int index) {
    Instruction.Source source =
        new Instruction.Source(
            name,
            local.type().supported(),
            level,
            body.labels().range(body.method, index),
            level == Variable.Level.PUBLIC ? Instruction.Timing.STREAM : Instruction.Timing.CALL);
    body.code.move(local, input(body, source, null).expr());
  }

  /** Whether the input is built from others: a box, or a string whose length has a range. */
  private static boolean isBuilt(Instruction.Source source) {
    return source.type().isReference()
        && (source.type().primitive() != null
            || (source.type().is(String.class) && source.range() != null));
  }

  private static Operand part(
      Body body,
      Instruction.Source whole,
      String suffix,
      JavaType type,
      Type.@Nullable Range range) {
    return input(
        body,
        new Instruction.Source(whole.name() + suffix, type, whole.level(), range, whole.timing()),
        null);
  }

  static Operand input(Body body, Instruction.Source source, @Nullable Expr length) {
    Type.Range range = source.range();
    if (isBuilt(source) && source.type().primitive() != null) {
      return body.conversions.boxed(
          part(body, source, "", Objects.requireNonNull(source.type().primitive()), range));
    } else if (isBuilt(source) && range != null) {
      Operand count = part(body, source, ".length()", Basic.INT, range);
      Operand chars =
          body.creations.array(
              new JavaType.Array(Basic.CHAR),
              range.max().intValue(),
              i -> part(body, source, ".charAt(" + i + ")", Basic.CHAR, null).expr());
      return body.calls.helper("text", chars, count);
    }
    prepare(body, source);
    return body.code.compute(source.type(), to -> new Instruction.Input(to, source, length));
  }

  /** The constants of an enum must exist before one of them is given. */
  private static void prepare(Body body, Instruction.Source source) {
    JavaType type = source.type().elementOrSelf();
    if (type.isEnum()) {
      Initializers.trigger((ClassInfo) type, body);
    }
  }

  static void showResult(Body body, Operand value) {
    if (!body.labels().isSink(body.method, Labels.VALUE)) {
      return;
    }
    if (body.method == body.routines.entry()) {
      body.code.emit(
          new Instruction.Print(Routines.RESULT, shown(body, value), body.routines.printsLines()));
    } else {
      show(body, body.method.title() + " returns ", value, "");
    }
  }

  /**
   * Sinks share a channel, so that their order is seen. Where there are several, each says which it
   * is.
   */
  private static void show(Body body, String before, Operand value, String after) {
    List<Operand> pieces = new ArrayList<>(shown(body, value));
    if (body.routines.hasSeveralSinks()) {
      pieces.add(0, Literals.text(before, body.heap()));
      pieces.add(Literals.text(after, body.heap()));
    }
    body.code.emit(new Instruction.Print(Channel.OUT, pieces, true));
  }

  private static List<Operand> shown(Body body, Operand value) {
    if (value.type().supported().isReference() && value.type().primitive() != null) {
      return new Concatenation(body, value).pieces();
    }
    return List.of(
        new Operand(
            value.expr(),
            value.type().isReference() ? body.table().library(Object.class) : value.type()));
  }

  /** Gives a new object's source fields their inputs. */
  static void openFields(Body body, ClassInfo type, Expr object) {
    for (ClassInfo owner : type.ancestors()) {
      if (!owner.isLibrary()) {
        owner.declared(FieldInfo.class).stream()
            .filter(field -> !field.isStatic())
            .forEach(field -> openField(body, field, object));
      }
    }
  }

  static void openField(Body body, FieldInfo field, @Nullable Expr object) {
    Instruction.Source source = sourceOf(body, field);
    if (source == null) {
      return;
    }
    JavaType type = field.type().elementOrSelf();
    if (isBuilt(source) && !body.labels().isSink(field, Labels.VALUE)) {
      body.code.emit(new Instruction.Initial(field, object, input(body, source, null).expr()));
      return;
    } else if (!Routines.canBeInput(type)
        || (!body.labels().isExternal() && hasFreshArray(field))) {
      // A field of a type that cannot be an input is refused where it is used. An array with an
      // initializer becomes an input there, since that gives its length.
      return;
    }
    if (field.type() instanceof JavaType.Array) {
      Expr array = input(body, source, null).expr();
      body.code.emit(new Instruction.Adopt(field, array));
      body.code.store(field, object, array);
    } else {
      prepare(body, source);
      body.code.emit(new Instruction.InputField(field, object, source));
    }
  }

  /**
   * Only the elements of an observed array are tracks, so no test may decide which array that is:
   * it is assigned by a plain statement of a constructor or an initializer.
   */
  static void requireFixedArray(Body body, FieldInfo field, AssignExpr assignment) {
    if (field.type() instanceof JavaType.Array
        && body.labels().isSink(field, Labels.VALUE)
        && !(assignment.getParentNode().orElseThrow() instanceof ExpressionStmt statement
            && statement.getParentNode().orElseThrow() instanceof BlockStmt block
            && block.getParentNode().orElseThrow() instanceof BodyDeclaration
            && block.findFirst(ReturnStmt.class).isEmpty())) {
      throw misplacedArray(field);
    }
  }

  static Refusal misplacedArray(FieldInfo field) {
    return Refusal.unsupported(
        "assigning the labelled array `" + field.name() + "` here",
        "declare it with `new` or `{...}`, and assign its elements");
  }

  /** Whether the initializer makes an array that nothing else refers to, and so gives a length. */
  static boolean hasFreshArray(FieldInfo field) {
    return field.initializer() instanceof ArrayInitializerExpr
        || field.initializer() instanceof ArrayCreationExpr
        || (field.initializer() instanceof MethodCallExpr call
            && call.getScope().orElse(null) instanceof StringLiteralExpr
            && call.getNameAsString().matches("toCharArray|getBytes"));
  }

  static Instruction.@Nullable Source sourceOf(Body body, FieldInfo field) {
    Variable.Level level = body.labels().source(field, Labels.VALUE);
    return level == null
        ? null
        : new Instruction.Source(
            field.name(),
            field.type(),
            level,
            body.labels().range(field, Labels.VALUE),
            Instruction.Timing.START);
  }
}
