package dev.hyna.frontend.java.types;

import dev.hyna.program.Type;
import java.util.Locale;

/** The primitive types, with {@code void} and the type of {@code null}. */
public enum Basic implements JavaType {
  BYTE,
  SHORT,
  CHAR,
  INT,
  LONG,
  FLOAT,
  DOUBLE,
  BOOLEAN,
  VOID,
  NULL;

  public static Basic named(String keyword) {
    return valueOf(keyword.toUpperCase(Locale.ROOT));
  }

  @Override
  public String simpleName() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean isIntegral() {
    return compareTo(LONG) <= 0;
  }

  @Override
  public boolean isSubtypeOf(JavaType other) {
    if (this == NULL) {
      return other.isReference();
    }
    return other instanceof Basic wider
        && (wider == this
            || (compareTo(wider) < 0 && wider != CHAR && wider.compareTo(DOUBLE) <= 0));
  }

  public Class<?> box() {
    return switch (this) {
      case BYTE -> Byte.class;
      case SHORT -> Short.class;
      case CHAR -> Character.class;
      case INT -> Integer.class;
      case LONG -> Long.class;
      case FLOAT -> Float.class;
      case DOUBLE -> Double.class;
      case BOOLEAN -> Boolean.class;
      case VOID, NULL -> Void.class;
    };
  }

  /** The values of an integral type, or 0 and 1 for {@code boolean}. */
  public Type.Range range() {
    return switch (this) {
      case BYTE -> Type.Range.of(Byte.MIN_VALUE, Byte.MAX_VALUE);
      case SHORT -> Type.Range.of(Short.MIN_VALUE, Short.MAX_VALUE);
      case CHAR -> Type.Range.of(Character.MIN_VALUE, Character.MAX_VALUE);
      case INT -> Type.Range.of(Integer.MIN_VALUE, Integer.MAX_VALUE);
      case LONG -> Type.Range.of(Long.MIN_VALUE, Long.MAX_VALUE);
      default -> Type.Range.of(0, 1);
    };
  }
}
