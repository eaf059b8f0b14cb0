package dev.hyna.frontend.java.code;

import com.github.javaparser.ast.expr.Expression;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.GenericType;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.io.InputStream;
import java.io.PrintStream;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values that are fixed before a program runs. */
public final class Constants {
  private static final List<Class<?>> WITH_CONSTANTS =
      List.of(
          Byte.class,
          Short.class,
          Character.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          Math.class,
          BigInteger.class,
          BigDecimal.class);

  /** The name that {@code -D} sets to turn {@code assert} on. */
  public static final String ASSERT = "assert";

  private final Routines routines;
  private final Map<String, String> overrides;
  private final Map<FieldInfo, Optional<Operand>> known = new HashMap<>();

  Constants(Routines routines, Map<String, String> overrides) {
    this.routines = routines;
    this.overrides = overrides;
  }

  /** The value of a constant variable or of a standard stream, or else null. */
  public @Nullable Operand of(FieldInfo field) {
    Optional<Operand> value = known.get(field);
    if (value == null) {
      // An initializer that depends on itself finds this, and is no constant.
      known.put(field, Optional.empty());
      boolean labelled =
          routines.labels().source(field, Labels.VALUE) != null
              || routines.labels().isSink(field, Labels.VALUE);
      value =
          Optional.ofNullable(
              labelled || !field.has(Modifier.FINAL)
                  ? null
                  : field.isReflected() ? ofLibrary(field) : declared(field));
      known.put(field, value);
    }
    return value.orElse(null);
  }

  private @Nullable Operand declared(FieldInfo field) {
    Expression initializer = field.initializer();
    if (initializer == null || (field.type().isReference() && !field.type().is(String.class))) {
      return null;
    }
    Operand value = evaluate(initializer, field.type(), field.owner());
    String override =
        value != null
                && field.isStatic()
                && field.type().isUnboxedNumber()
                && !field.owner().isLibrary()
            ? overrides.get(field.name())
            : null;
    return override == null ? value : parse(override, field.type());
  }

  /** The value of a {@code -D} option, or null if it does not fit the type. */
  public static @Nullable Operand parse(String text, JavaType type) {
    String plain = text.strip();
    if (type == Basic.BOOLEAN) {
      return plain.equals("true") || plain.equals("false")
          ? new Operand(Expr.of(plain.equals("true")), type, true)
          : null;
    }
    try {
      long number = plain.matches("-?\\d+") ? Long.parseLong(plain) : Long.decode(plain);
      return Heap.typeOf(type).contains(BigInteger.valueOf(number))
          ? new Operand(Expr.of(number), type, true)
          : null;
    } catch (NumberFormatException malformed) {
      return null;
    }
  }

  /** The value of an expression in a class's body, or null if it is no constant of that type. */
  public @Nullable Operand evaluate(Expression expression, JavaType type, ClassInfo around) {
    if (expression
        .findFirst(
            Expression.class,
            part -> part instanceof ObjectCreationExpr || part instanceof MethodCallExpr)
        .isPresent()) {
      return null;
    }
    try {
      Operand value =
          new Body(routines, Initializers.ofClass(around))
              .expressions.valueFor(expression, type, null);
      return value.constant() ? value : null;
    } catch (Refusal notConstant) {
      return null;
    }
  }

  private @Nullable Operand ofLibrary(FieldInfo field) {
    if (field.owner().is(System.class)) {
      return stream(field.name());
    }
    for (Class<?> box : WITH_CONSTANTS) {
      if (field.owner().is(box) && (!field.type().isReference() || field.type() == field.owner())) {
        try {
          return new Operand(
              routines.heap().fromHost(field.type(), box.getField(field.name()).get(null)),
              field.type(),
              !field.type().isReference());
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("cannot read " + field, e);
        }
      }
    }
    return null;
  }

  Operand stream(String name) {
    ClassInfo type =
        routines.table().library(name.equals("in") ? InputStream.class : PrintStream.class);
    return new Operand(routines.heap().given(name, type, "System." + name).reference(), type);
  }

  Operand classObject(JavaType type) {
    HeapObject object = routines.heap().classOf(type);
    return new Operand(
        object.reference(),
        new GenericType.Applied((ClassInfo) object.type(), List.of(routines.table().boxed(type))));
  }

  /** Whether `assert` statements run, as with {@code java -ea}. */
  boolean assertsAreOn() {
    return "true".equals(overrides.get(ASSERT));
  }
}
