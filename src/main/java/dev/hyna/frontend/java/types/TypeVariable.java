package dev.hyna.frontend.java.types;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A type parameter of a class or a method, known by identity. Its bounds may mention it. */
public final class TypeVariable implements GenericType {
  private final Supplier<List<GenericType>> resolve;
  private @Nullable List<GenericType> bounds;

  TypeVariable(Supplier<List<GenericType>> resolve) {
    this.resolve = resolve;
  }

  /** Never empty. */
  List<GenericType> bounds() {
    if (bounds == null) {
      bounds = resolve.get();
    }
    return bounds;
  }

  @Override
  public JavaType erased() {
    return bounds().get(0).erased();
  }
}
