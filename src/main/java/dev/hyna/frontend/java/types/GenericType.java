package dev.hyna.frontend.java.types;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A type as the source writes it, such as {@code List<String>}. Only compiling needs more than its
 * erasure. A {@link JavaType} is one without type arguments.
 */
public sealed interface GenericType
    permits JavaType,
        TypeVariable,
        GenericType.Applied,
        GenericType.ArrayOf,
        GenericType.Wildcard,
        GenericType.Uninferred {
  JavaType erased();

  static GenericType arrayOf(GenericType element) {
    return element instanceof JavaType plain ? new JavaType.Array(plain) : new ArrayOf(element);
  }

  /** The type of an array's elements; any other type is itself. */
  default GenericType component() {
    return this instanceof ArrayOf array ? array.element().upper() : erased().elementOrSelf();
  }

  /** What a value of this type is known to be: for {@code ? extends Number}, a number. */
  default GenericType upper() {
    return this instanceof Wildcard wildcard
        ? (wildcard.isSuper() ? wildcard.erased() : wildcard.bound())
        : this;
  }

  /** The classes whose members a value has, of which a type variable can have several. */
  default List<JavaType> erasedBounds() {
    return this instanceof TypeVariable variable
        ? variable.bounds().stream().flatMap(bound -> bound.erasedBounds().stream()).toList()
        : List.of(erased());
  }

  default boolean isAssignableTo(JavaType target) {
    return erasedBounds().stream().anyMatch(bound -> bound.isSubtypeOf(target));
  }

  default boolean isFullyInferred() {
    if (this instanceof Applied applied) {
      return applied.arguments().stream().allMatch(GenericType::isFullyInferred);
    } else if (this instanceof Wildcard wildcard) {
      return wildcard.bound().isFullyInferred();
    }
    return this instanceof ArrayOf array
        ? array.element().isFullyInferred()
        : !(this instanceof Uninferred);
  }

  /** Replaces the type variables that have a binding. */
  default GenericType substitute(Map<TypeVariable, GenericType> bindings) {
    if (this instanceof Applied applied) {
      return new Applied(
          applied.erased(),
          applied.arguments().stream().map(argument -> argument.substitute(bindings)).toList());
    } else if (this instanceof ArrayOf array) {
      return arrayOf(array.element().substitute(bindings).upper());
    } else if (this instanceof Wildcard wildcard) {
      return new Wildcard(
          wildcard.bound().substitute(bindings).upper(), wildcard.isSuper(), wildcard.object());
    }
    return this instanceof TypeVariable variable ? bindings.getOrDefault(variable, variable) : this;
  }

  /**
   * What the variables of a supertype stand for: {@code E} of {@code List} is {@code String} for an
   * {@code ArrayList<String>}. A raw type binds them to their erasures.
   */
  default Map<TypeVariable, GenericType> bindingsFor(ClassInfo supertype) {
    Map<TypeVariable, GenericType> bindings = new HashMap<>();
    List<TypeVariable> variables = supertype.variables();
    if (variables.isEmpty() || !isAssignableTo(supertype)) {
      return bindings;
    } else if (upper() instanceof TypeVariable variable) {
      variable.bounds().forEach(bound -> bindings.putAll(bound.bindingsFor(supertype)));
    } else if (erased() == supertype) {
      for (int i = 0; i < variables.size(); i++) {
        bindings.put(
            variables.get(i),
            upper() instanceof Applied applied && i < applied.arguments().size()
                ? applied.arguments().get(i)
                : variables.get(i).erased());
      }
    } else if (erased() instanceof ClassInfo own) {
      for (GenericType above : own.genericSupertypes()) {
        if (above.isAssignableTo(supertype)) {
          boolean raw = upper() == own && !own.variables().isEmpty();
          return (raw ? above.erased() : above.substitute(bindingsFor(own))).bindingsFor(supertype);
        }
      }
    }
    return bindings;
  }

  /** A generic class with its type arguments. */
  record Applied(ClassInfo erased, List<GenericType> arguments) implements GenericType {}

  /** An array whose elements have a generic type. */
  record ArrayOf(GenericType element) implements GenericType {
    @Override
    public JavaType erased() {
      return new JavaType.Array(element.erased());
    }
  }

  /** {@code ? extends bound} or {@code ? super bound}. */
  record Wildcard(GenericType bound, boolean isSuper, ClassInfo object) implements GenericType {
    @Override
    public JavaType erased() {
      return isSuper ? object : bound.erased();
    }
  }

  /** A type that javac may know, and of which only {@code Object} is known here. */
  record Uninferred(ClassInfo erased) implements GenericType {}
}
