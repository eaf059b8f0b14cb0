package dev.hyna.frontend.java.types;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses among the methods of one name, in the three phases of the language specification. */
public final class Overloads {
  /** Stands for the type of a lambda or a method reference, which its target gives it. */
  public static final JavaType FUNCTION = new JavaType.Unknown("lambda", false);

  /**
   * The method that a call means.
   *
   * @param spread whether the last arguments are to be packed into an array
   */
  public record Choice(MethodInfo method, boolean spread) {
    public JavaType parameter(int position) {
      List<JavaType> parameters = method.parameters();
      return spread && position >= parameters.size() - 1
          ? ((JavaType.Array) parameters.get(parameters.size() - 1)).element()
          : parameters.get(position);
    }
  }

  private Overloads() {}

  /**
   * Where generics or boxing could decide, the choice is a method that needs them, so that passing
   * the arguments is refused.
   */
  public static Choice choose(String name, List<MethodInfo> candidates, List<JavaType> arguments) {
    List<Choice> fixed =
        candidates.stream()
            .filter(method -> method.parameters().size() == arguments.size())
            .map(method -> new Choice(method, false))
            .toList();
    List<Choice> spread =
        candidates.stream()
            .filter(
                method ->
                    method.has(MethodInfo.VARARGS)
                        && method.parameters().size() - 1 <= arguments.size()
                        && !method.parameters().isEmpty())
            .map(method -> new Choice(method, true))
            .toList();
    for (List<Choice> choices : List.of(fixed, spread)) {
      List<Choice> strict =
          choices.stream().filter(choice -> accepts(choice, arguments, false)).toList();
      if (!strict.isEmpty()) {
        return mostSpecific(name, strict, arguments.size());
      }
      for (Choice choice : choices) {
        if (accepts(choice, arguments, true)) {
          return choice;
        }
      }
    }
    throw Refusal.invalid(
        "cannot find `"
            + name
            + arguments.stream()
                .map(JavaType::simpleName)
                .collect(Collectors.joining(", ", "(", ")"))
            + "`");
  }

  private static boolean accepts(Choice choice, List<JavaType> arguments, boolean boxing) {
    for (int i = 0; i < arguments.size(); i++) {
      JavaType argument = arguments.get(i);
      JavaType parameter = choice.parameter(i);
      boolean fits =
          argument.equals(FUNCTION)
              ? parameter instanceof ClassInfo face && face.functionalMethod() != null
              : argument.isSubtypeOf(parameter)
                  || (argument.isReference() && isUnknown(parameter))
                  || (boxing && mayBox(argument, parameter));
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  /** Errs towards yes, which only leads to a refusal. */
  private static boolean mayBox(JavaType argument, JavaType parameter) {
    JavaType reference = argument.isReference() ? argument : parameter;
    return argument.isReference() != parameter.isReference()
        && (reference instanceof JavaType.Unknown
            || (reference instanceof ClassInfo type && type.isLibrary() && !type.is(String.class)));
  }

  private static boolean isUnknown(JavaType type) {
    return type instanceof JavaType.Array array
        ? isUnknown(array.element())
        : type instanceof JavaType.Unknown;
  }

  private static Choice mostSpecific(String name, List<Choice> choices, int count) {
    for (Choice choice : choices) {
      if (choice.method().parameters().stream().anyMatch(Overloads::isUnknown)) {
        return choice;
      }
    }
    for (Choice choice : choices) {
      int compared = Math.max(count, choice.method().parameters().size());
      if (choices.stream()
          .allMatch(
              other ->
                  IntStream.range(0, compared)
                      .allMatch(i -> choice.parameter(i).isSubtypeOf(other.parameter(i))))) {
        return choice;
      }
    }
    throw Refusal.unsupported(
        "a call that fits several overloads of `" + name + "`",
        "cast the arguments to the types of the one that is meant");
  }
}
