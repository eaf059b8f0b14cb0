package dev.hyna.frontend.java.types;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses among the methods of one name, in the three phases of the language specification. */
public final class Overloads {
  /** Stands for the type of a lambda or a method reference, which its target gives it. */
  public static final JavaType FUNCTION = new JavaType.Unknown("lambda");

  /**
   * A method that a call may mean.
   *
   * @param spread whether the last arguments are to be packed into an array
   */
  public record Choice(MethodInfo method, boolean spread) {
    public GenericType declared(int position) {
      List<GenericType> parameters = method.declaredParameters();
      return spread && position >= parameters.size() - 1
          ? parameters.get(parameters.size() - 1).component()
          : parameters.get(position);
    }

    public JavaType parameter(int position) {
      return declared(position).erased();
    }
  }

  private Overloads() {}

  /** For a call without lambdas, on no generic class. */
  public static Choice choose(
      String name, List<MethodInfo> candidates, List<GenericType> arguments) {
    return mostSpecific(name, applicable(candidates, arguments, Basic.NULL), arguments);
  }

  /** The methods that can take so many arguments; those that need no packing come first. */
  public static List<Choice> byArity(List<MethodInfo> candidates, int count) {
    return Stream.concat(
            candidates.stream()
                .filter(method -> method.parameters().size() == count)
                .map(method -> new Choice(method, false)),
            candidates.stream()
                .filter(
                    method ->
                        method.has(MethodInfo.VARARGS) && method.parameters().size() - 1 <= count)
                .map(method -> new Choice(method, true)))
        .toList();
  }

  /** Those of the first phase that has any: without boxing, with it, and with packing too. */
  public static List<Choice> applicable(
      List<MethodInfo> candidates, List<GenericType> arguments, GenericType receiver) {
    List<Choice> choices = byArity(candidates, arguments.size());
    for (int phase = 1; phase <= 3; phase++) {
      boolean boxing = phase > 1;
      boolean spread = phase > 2;
      List<Choice> found =
          choices.stream()
              .filter(choice -> choice.spread() == spread)
              .filter(
                  choice ->
                      IntStream.range(0, arguments.size())
                          .allMatch(
                              i ->
                                  accepts(
                                      parameter(
                                          choice, i, choices.size() > 1 ? receiver : Basic.NULL),
                                      arguments.get(i),
                                      boxing)))
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  /** A type variable of the receiver's class counts as what it stands for. */
  private static JavaType parameter(Choice choice, int position, GenericType receiver) {
    GenericType declared = choice.declared(position);
    return declared instanceof TypeVariable
            && declared.substitute(receiver.bindingsFor(choice.method().owner()))
                instanceof ClassInfo bound
        ? bound
        : declared.erased();
  }

  private static boolean accepts(JavaType parameter, GenericType argument, boolean boxing) {
    if (argument.equals(FUNCTION)) {
      return parameter instanceof ClassInfo face
          && (face.functionalMethod() != null || (boxing && face.is(Object.class)));
    }
    Basic primitive = argument.erased().primitive();
    if (argument.isAssignableTo(parameter)
        || (argument.erased().isReference()
            && parameter.elementOrSelf() instanceof JavaType.Unknown)) {
      return true;
    } else if (!boxing
        || primitive == null
        || parameter.isReference() == argument.erased().isReference()) {
      return false;
    }
    return parameter instanceof ClassInfo type
        ? type.isLibrary() && supertypesOf(primitive.box()).anyMatch(type::is)
        : primitive.isSubtypeOf(parameter);
  }

  private static Stream<Class<?>> supertypesOf(Class<?> type) {
    return Stream.concat(
        Stream.of(type),
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
            .flatMap(Overloads::supertypesOf));
  }

  public static Choice mostSpecific(
      String name, List<Choice> choices, List<GenericType> arguments) {
    if (choices.isEmpty()) {
      throw Refusal.invalid(
          "cannot find `"
              + name
              + arguments.stream()
                  .map(type -> type.erased().simpleName())
                  .collect(Collectors.joining(", ", "(", ")"))
              + "`");
    }
    for (Choice choice : choices) {
      int compared = Math.max(arguments.size(), choice.method().parameters().size());
      if (choice.method().parameters().stream()
              .anyMatch(type -> type.elementOrSelf() instanceof JavaType.Unknown)
          || choices.stream()
              .allMatch(
                  other ->
                      IntStream.range(0, compared)
                          .allMatch(
                              i ->
                                  choice.parameter(i).isSubtypeOf(other.parameter(i))
                                      || (i < arguments.size()
                                          && arguments.get(i).equals(FUNCTION)
                                          && isVoid(other.parameter(i))
                                          && !isVoid(choice.parameter(i)))))) {
        return choice;
      }
    }
    throw ambiguous(name);
  }

  public static Refusal ambiguous(String name) {
    return Refusal.unsupported(
        "a call that fits several overloads of `" + name + "`",
        "cast the arguments to the types of the one that is meant");
  }

  private static boolean isVoid(JavaType face) {
    MethodInfo function = face instanceof ClassInfo type ? type.functionalMethod() : null;
    return function != null && function.result() == Basic.VOID;
  }
}
