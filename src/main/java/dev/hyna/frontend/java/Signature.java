package dev.hyna.frontend.java;

import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A method as a user or a RIFL file spells it: {@code fee}, {@code fee(int, String[])} or {@code
 * fee(I[Ljava/lang/String;)I}.
 *
 * @param parameters the text between the parentheses; null if there are none, which fits any
 */
record Signature(String name, @Nullable String parameters) {
  private static final Pattern DESCRIPTOR =
      Pattern.compile("\\G(\\[*+)(?:([ZBSCIJFD])|L([^;]++);)");
  private static final List<String> PRIMITIVES =
      List.of("boolean", "byte", "short", "char", "int", "long", "float", "double");

  static Signature parse(String text) {
    int open = text.indexOf('(');
    String head = (open < 0 ? text : text.substring(0, open)).strip();
    int close = text.lastIndexOf(')');
    return new Signature(
        head.substring(head.lastIndexOf(' ') + 1),
        open < 0 ? null : text.substring(open + 1, Math.max(close, open + 1)).strip());
  }

  /**
   * The classes that {@code Outer.Inner}, {@code pkg.Outer$Inner} or {@code Lpkg/Outer;} can mean.
   */
  static List<ClassInfo> classes(String written, ClassTable table) {
    String name = dotted(written.strip());
    List<ClassInfo> exact =
        table.declared().stream().filter(type -> dotted(type.name()).equals(name)).toList();
    ClassInfo library = table.names().qualified(name);
    if (!exact.isEmpty() || library != null) {
      return library != null && exact.isEmpty() ? List.of(library) : exact;
    }
    List<ClassInfo> partial =
        table.declared().stream().filter(type -> dotted(type.name()).endsWith("." + name)).toList();
    return !partial.isEmpty()
        ? partial
        : Stream.of("java.lang.", "java.io.", "java.util.")
            .map(prefix -> table.names().qualified(prefix + name))
            .filter(Objects::nonNull)
            .toList();
  }

  static String dotted(String name) {
    return (name.startsWith("L") && name.endsWith(";")
            ? name.substring(1, name.length() - 1)
            : name)
        .replace('/', '.')
        .replace('$', '.');
  }

  /** The declared or inherited methods that fit, or the constructors. */
  List<MethodInfo> in(ClassInfo type) {
    List<MethodInfo> named = type.methods(name);
    List<MethodInfo> candidates =
        named.isEmpty() && name.equals(type.simpleName())
            ? type.methods(MethodInfo.CONSTRUCTOR)
            : named;
    if (parameters == null) {
      return candidates;
    }
    List<List<String>> readings = List.of(asSource(parameters), asDescriptor(parameters));
    return candidates.stream()
        .filter(method -> readings.stream().anyMatch(types -> fits(method, types)))
        .toList();
  }

  private static boolean fits(MethodInfo method, List<String> types) {
    return types.size() == method.parameters().size()
        && IntStream.range(0, types.size())
            .allMatch(i -> fits(method.parameters().get(i), types.get(i)));
  }

  private static boolean fits(JavaType type, String written) {
    if (type instanceof JavaType.Array array) {
      return written.endsWith("[]")
          && fits(array.element(), written.substring(0, written.length() - 2));
    }
    return type instanceof ClassInfo info
        ? ("." + dotted(info.name())).endsWith("." + written)
        : ("." + written).endsWith("." + type.simpleName());
  }

  /** Leaves out type arguments, and the names of parameters. */
  private static List<String> asSource(String text) {
    StringBuilder erased = new StringBuilder();
    int depth = 0;
    String plain = text.replace("...", "[] ");
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      depth += c == '<' ? 1 : 0;
      erased.append(depth == 0 ? c : ' ');
      depth -= c == '>' ? 1 : 0;
    }
    return text.isEmpty()
        ? List.of()
        : Arrays.stream(erased.toString().split(",", -1))
            .map(
                parameter ->
                    dotted(parameter.strip().split("[\\s\\[]", 2)[0])
                        + "[]".repeat((int) parameter.chars().filter(c -> c == '[').count()))
            .toList();
  }

  private static List<String> asDescriptor(String text) {
    List<String> types = new ArrayList<>();
    int end = 0;
    for (Matcher matcher = DESCRIPTOR.matcher(text); matcher.find(); end = matcher.end()) {
      types.add(
          (matcher.group(2) != null
                  ? PRIMITIVES.get("ZBSCIJFD".indexOf(matcher.group(2)))
                  : dotted(matcher.group(3)))
              + "[]".repeat(matcher.group(1).length()));
    }
    return end == text.length() ? types : List.of("");
  }
}
