package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.Node;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A method, a constructor, or the initializers of a class or of its instances. */
public final class MethodInfo extends Member {
  public static final String CONSTRUCTOR = "<init>";
  public static final String CLASS_INITIALIZER = "<clinit>";
  public static final String INSTANCE_INITIALIZER = "<fields>";

  /** The class file's flag for a variable number of arguments. */
  public static final int VARARGS = Modifier.TRANSIENT;

  private final List<TypeVariable> variables;
  private final List<GenericType> declaredParameters;
  private final List<JavaType> parameters;
  private final GenericType result;

  public MethodInfo(
      ClassInfo owner,
      String name,
      int modifiers,
      @Nullable Node node,
      List<TypeVariable> variables,
      List<GenericType> parameters,
      GenericType result) {
    super(owner, name, modifiers, node);
    this.variables = variables;
    this.declaredParameters = List.copyOf(parameters);
    this.parameters = parameters.stream().map(GenericType::erased).toList();
    this.result = result;
  }

  /** A method without parameters that the language supplies. */
  public static MethodInfo supplied(ClassInfo owner, String name, int modifiers, JavaType result) {
    return new MethodInfo(owner, name, modifiers, null, List.of(), List.of(), result);
  }

  public List<TypeVariable> variables() {
    return variables;
  }

  public List<JavaType> parameters() {
    return parameters;
  }

  public List<GenericType> declaredParameters() {
    return declaredParameters;
  }

  public JavaType result() {
    return result.erased();
  }

  public GenericType declaredResult() {
    return result;
  }

  boolean mentionsVariable() {
    return declaredParameters.stream()
        .anyMatch(type -> type instanceof TypeVariable || type instanceof GenericType.ArrayOf);
  }

  public boolean isConstructor() {
    return name().equals(CONSTRUCTOR);
  }

  /** Whether it sets up an object or a class. */
  public boolean initializes() {
    return name().startsWith("<");
  }

  public boolean isAbstract() {
    return has(Modifier.ABSTRACT);
  }

  /** Whether a call of the other method reaches this one, given a receiver of this one's class. */
  public boolean overrides(MethodInfo other) {
    return overrides(other, owner());
  }

  /** The receiver's class may bind type variables of both, as {@code Comparable<Money>} does. */
  boolean overrides(MethodInfo other, ClassInfo receiver) {
    return this == other
        || (!isStatic()
            && !initializes()
            && !has(Modifier.PRIVATE)
            && name().equals(other.name())
            && parameters.size() == other.parameters.size()
            && other.isMemberOf(owner())
            && (parameters.equals(other.parameters)
                || (owner().kind() == ClassInfo.Kind.LAMBDA && other.isAbstract())
                || (other.mentionsVariable()
                    && other.owner() != owner()
                    && takesTheSame(
                        other, owner().isSubtypeOf(other.owner()) ? owner() : receiver))));
  }

  private boolean takesTheSame(MethodInfo other, ClassInfo in) {
    Map<TypeVariable, GenericType> own = in.self().bindingsFor(owner());
    Map<TypeVariable, GenericType> theirs = in.self().bindingsFor(other.owner());
    return IntStream.range(0, parameters.size())
        .allMatch(
            i -> {
              GenericType wanted = other.declaredParameters.get(i).substitute(theirs);
              return wanted instanceof GenericType.Uninferred
                  ? parameters.get(i).isReference()
                  : wanted.erased().equals(declaredParameters.get(i).substitute(own).erased());
            });
  }

  /** For instance {@code fee(int,int)}. */
  public String signature() {
    return name()
        + parameters.stream().map(JavaType::simpleName).collect(Collectors.joining(",", "(", ")"));
  }

  /** The name that reports give the method. */
  public String title() {
    String owner = owner().simpleName();
    if (initializes()) {
      return isStatic() ? "static initializer of " + owner : "new " + owner;
    }
    return owner().kind() == ClassInfo.Kind.LAMBDA ? owner : owner + "." + name();
  }

  @Override
  public String toString() {
    return isConstructor()
        ? title() + signature().substring(CONSTRUCTOR.length())
        : owner().simpleName() + "." + signature();
  }
}
