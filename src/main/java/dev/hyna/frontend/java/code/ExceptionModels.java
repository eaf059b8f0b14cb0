package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.MethodInfo;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets an exception of the JDK that has no model behave as {@code Throwable}, where it does. */
final class ExceptionModels {
  private static final Map<String, List<Class<?>>> USUAL_CONSTRUCTORS =
      Map.of(
          "<init>()", List.of(),
          "<init>(String)", List.of(String.class),
          "<init>(String,Throwable)", List.of(String.class, Throwable.class),
          "<init>(Throwable)", List.of(Throwable.class));

  private ExceptionModels() {}

  /** The exceptions that the JVM and native methods throw are given their whole message. */
  static LibraryModels.@Nullable Model model(MethodInfo method, ClassTable table) {
    ClassInfo throwable = table.library(Throwable.class);
    boolean usual =
        method.isConstructor()
            ? constructsAsUsual(method, Objects.requireNonNull(table.real(method.owner())))
            : method.signature().equals("getMessage()");
    return !usual || method.owner() == throwable
        ? null
        : (body, arguments) ->
            MethodBodies.forward(
                body,
                throwable.methods(method.name()).stream()
                    .filter(other -> other.parameters().equals(method.parameters()))
                    .findFirst()
                    .orElseThrow());
  }

  /** Tries the real constructor, since some build a message or fix the cause in their own way. */
  private static boolean constructsAsUsual(MethodInfo constructor, Class<?> real) {
    List<Class<?>> types = USUAL_CONSTRUCTORS.get(constructor.signature());
    try {
      return types != null && traits(real, types).equals(traits(Throwable.class, types));
    } catch (ReflectiveOperationException notPublic) {
      return constructor.owner().methods("getMessage").get(0).owner().is(Throwable.class);
    }
  }

  /** The message and the cause of a new exception, and whether it can still be given a cause. */
  private static List<Object> traits(Class<?> type, List<Class<?>> parameters)
      throws ReflectiveOperationException {
    Throwable made =
        (Throwable)
            type.getConstructor(parameters.toArray(Class<?>[]::new))
                .newInstance(
                    parameters.stream()
                        .map(parameter -> parameter == String.class ? "text" : new Error("cause"))
                        .toArray());
    String says = Arrays.asList(made.getMessage(), made.getCause()).toString();
    try {
      return List.of(says, made.initCause(null) == made);
    } catch (IllegalStateException fixed) {
      return List.of(says);
    }
  }
}
