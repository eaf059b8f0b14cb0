package dev.hyna.frontend.java.types;

/** An erased Java type. */
public sealed interface JavaType permits Basic, ClassInfo, JavaType.Array, JavaType.Unknown {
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

  /** A type variable, or a name that no given file declares. */
  record Unknown(String simpleName, boolean isVariable) implements JavaType {
    @Override
    public boolean isSubtypeOf(JavaType other) {
      return equals(other);
    }

    @Override
    public JavaType supported() {
      throw isVariable
          ? Refusal.unsupported(
              "a value of the type variable `" + simpleName + "`",
              "write the class or method for one concrete type")
          : Refusal.invalid("cannot find the class `" + simpleName + "`");
    }
  }
}
