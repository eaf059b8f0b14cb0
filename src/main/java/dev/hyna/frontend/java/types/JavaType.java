package dev.hyna.frontend.java.types;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An erased Java type. */
public sealed interface JavaType extends GenericType
    permits Basic, ClassInfo, JavaType.Array, JavaType.Unknown {
  @Override
  default JavaType erased() {
    return this;
  }

  default boolean isFloating() {
    return this == Basic.FLOAT || this == Basic.DOUBLE;
  }

  /** Whether a variable holds the value itself, and not the number of something on the heap. */
  default boolean isUnboxedNumber() {
    return isIntegral() || this == Basic.BOOLEAN;
  }

  /** The primitive type that this is, or is the box of; otherwise null. */
  default @Nullable Basic primitive() {
    return Arrays.stream(Basic.values())
        .filter(basic -> basic.compareTo(Basic.BOOLEAN) <= 0 && (basic == this || is(basic.box())))
        .findFirst()
        .orElse(null);
  }

  /** As {@code Class.getName} gives it. */
  default String binaryName() {
    return simpleName();
  }

  /** As written without a package or an enclosing class. */
  String simpleName();

  default boolean isReference() {
    return !(this instanceof Basic) || this == Basic.NULL;
  }

  default boolean isIntegral() {
    return false;
  }

  /** Whether this is that class of the library. */
  default boolean is(Class<?> library) {
    return this instanceof ClassInfo info
        && info.isLibrary()
        && info.name().equals(library.getCanonicalName());
  }

  /** The type of an array's elements; any other type is itself. */
  default JavaType elementOrSelf() {
    return this instanceof Array array ? array.element() : this;
  }

  default boolean isEnum() {
    return false;
  }

  /** Subtyping, which among primitives is widening. */
  boolean isSubtypeOf(JavaType other);

  /** Refuses a type that has no values here. */
  default JavaType supported() {
    return this;
  }

  /** The type of an array. */
  record Array(JavaType element) implements JavaType {
    @Override
    public String simpleName() {
      return element.simpleName() + "[]";
    }

    @Override
    public String binaryName() {
      return "["
          + (element instanceof Basic basic
              ? basic == Basic.LONG
                  ? "J"
                  : basic == Basic.BOOLEAN ? "Z" : basic.name().substring(0, 1)
              : element instanceof Array ? element.binaryName() : "L" + element.binaryName() + ";");
    }

    @Override
    public boolean isSubtypeOf(JavaType other) {
      if (other instanceof Array array) {
        return element.isReference()
            ? element.isSubtypeOf(array.element)
            : element.equals(array.element);
      }
      return other.is(Object.class)
          || other.is(Cloneable.class)
          || other.is(java.io.Serializable.class);
    }

    @Override
    public JavaType supported() {
      element.supported();
      return this;
    }
  }

  /** A name that no given file declares. */
  record Unknown(String simpleName) implements JavaType {
    @Override
    public boolean isSubtypeOf(JavaType other) {
      return equals(other);
    }

    @Override
    public JavaType supported() {
      throw Refusal.invalid("cannot find the class `" + simpleName + "`");
    }
  }
}
