package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.body.MethodDeclaration;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A function without effects on primitives, strings and big numbers, which is computed by running
 * it on each combination of values that its operands can have.
 *
 * @param name what a report calls it
 * @param thrown what it may throw for operands that are not null
 */
public record Operation(
    String name, Function<List<@Nullable Object>, Object> function, List<ClassInfo> thrown) {
  /** Thrown by a function whose result would be too large, or take too long. */
  public static final class TooCostly extends RuntimeException {
    private static final long serialVersionUID = 1;

    public TooCostly() {
      super(null, null, false, false);
    }
  }

  /** Gives the characters of a string, however it was built. */
  public static final Operation TEXT =
      new Operation("a string", values -> String.valueOf(values.get(0)), List.of());

  /**
   * What a `native` method of a model stands for: the JDK's own, or one of {@link HostFunctions}.
   */
  static Operation of(MethodInfo method, ClassTable table) {
    Class<?> host = Objects.requireNonNullElse(table.real(method.owner()), HostFunctions.class);
    List<String> parameters = method.parameters().stream().map(JavaType::simpleName).toList();
    Method real =
        Arrays.stream(host.getMethods())
            .filter(
                other ->
                    other.getName().equals(method.name())
                        && !other.isBridge()
                        && (host == HostFunctions.class
                            || Arrays.stream(other.getParameterTypes())
                                .map(Class::getSimpleName)
                                .toList()
                                .equals(parameters)))
            .findFirst()
            .orElseThrow(() -> new IllegalStateException("no method for " + method));
    List<ClassInfo> thrown =
        ((MethodDeclaration) Objects.requireNonNull(method.node()))
            .getThrownExceptions().stream()
                .map(type -> (ClassInfo) table.names().type(type))
                .toList();
    return new Operation(
        host == HostFunctions.class ? "`" + method.name() + "`" : "`" + method.title() + "`",
        values -> invoke(real, values),
        thrown);
  }

  private static Object invoke(Method real, List<@Nullable Object> values) {
    boolean isStatic = Modifier.isStatic(real.getModifiers());
    try {
      return real.invoke(
          isStatic ? null : values.get(0),
          values.subList(isStatic ? 0 : 1, values.size()).toArray());
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException thrown ? thrown : new TooCostly();
    } catch (IllegalAccessException e) {
      throw new LinkageError("cannot call " + real, e);
    }
  }
}
