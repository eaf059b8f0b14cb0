package dev.hyna.frontend.java.types;

import com.github.javaparser.ast.Node;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A method, a constructor, or the initializers of a class or of its instances. */
public final class MethodInfo extends Member {
  public static final String CONSTRUCTOR = "<init>";
  public static final String CLASS_INITIALIZER = "<clinit>";
  public static final String INSTANCE_INITIALIZER = "<fields>";

  /** The class file's flag for a variable number of arguments. */
  public static final int VARARGS = Modifier.TRANSIENT;

  private final List<JavaType> parameters;
  private final JavaType result;

  public MethodInfo(
      ClassInfo owner,
      String name,
      int modifiers,
      @Nullable Node node,
      List<JavaType> parameters,
      JavaType result) {
    super(owner, name, modifiers, node);
    this.parameters = List.copyOf(parameters);
    this.result = result;
  }

  public List<JavaType> parameters() {
    return parameters;
  }

  public JavaType result() {
    return result;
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
    return this == other
        || (!isStatic()
            && !initializes()
            && !has(Modifier.PRIVATE)
            && name().equals(other.name())
            && parameters.equals(other.parameters)
            && other.isMemberOf(owner()));
  }

  /** For instance {@code fee(int,int)}. */
  public String signature() {
    return name()
        + parameters.stream().map(JavaType::simpleName).collect(Collectors.joining(",", "(", ")"));
  }

  /** What a report calls it. */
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
