package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.Expression;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Compiles a {@code printf} whose conversions show their arguments just as {@code +} would. */
record FormattedPrint(Body body) {
  private static final Pattern PART = Pattern.compile("%.?|\\n|[^%\\n]+", Pattern.DOTALL);

  /** A RIFL file names the parameters of sinks, and the format's arguments are none. */
  static boolean isCall(Body body, Operand receiver, String name) {
    return receiver.type().is(PrintStream.class)
        && (name.equals("printf") || name.equals("format"))
        && !body.labels().isExternal();
  }

  void compile(Operand stream, List<Expression> written) {
    Iterator<Operand> arguments = written.stream().map(body.expressions::value).toList().iterator();
    Operand format = arguments.hasNext() ? arguments.next() : Operand.NULL;
    if (!format.constant() || !format.type().is(String.class)) {
      throw refusal("a format that is no constant");
    }
    List<String> parts =
        PART.matcher(body.heap().object(format.expr()).text())
            .results()
            .map(MatchResult::group)
            .toList();
    boolean endsLine = !parts.isEmpty() && parts.get(parts.size() - 1).matches("%n|\\n");
    List<Operand> pieces = new ArrayList<>();
    for (String part : parts.subList(0, parts.size() - (endsLine ? 1 : 0))) {
      pieces.add(
          switch (part) {
            case "%n" -> Literals.text("\n", body.heap());
            case "%%" -> Literals.text("%", body.heap());
            default ->
                part.startsWith("%")
                    ? converted(part, arguments)
                    : Literals.text(part, body.heap());
          });
    }
    body.code.requireObject(stream.expr());
    Ports.write(body, stream, pieces, endsLine);
  }

  private static Operand converted(String conversion, Iterator<Operand> arguments) {
    Operand argument = arguments.hasNext() ? arguments.next() : Operand.NOTHING;
    JavaType type = argument.type();
    boolean plain =
        switch (conversion) {
          case "%d" -> type.isIntegral() && type != Basic.CHAR;
          case "%c" -> type == Basic.CHAR;
          case "%b" -> type == Basic.BOOLEAN;
          case "%s" -> type.isIntegral() || type == Basic.BOOLEAN || type.is(String.class);
          default -> false;
        };
    if (!plain) {
      throw refusal("this format, with these arguments,");
    }
    return argument;
  }

  private static Refusal refusal(String what) {
    return Refusal.unsupported(
        what, "use %d, %s, %c, %b and %n without flags or widths, on primitives and strings");
  }
}
