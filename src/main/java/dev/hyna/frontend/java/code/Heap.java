package dev.hyna.frontend.java.code;

import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Span;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the objects of a program. Until the program is built, a reference is a literal of the
 * stand-in type {@link #REFERENCE}, whose position is that number.
 */
public final class Heap {
  public static final Type.Enumeration REFERENCE = new Type.Enumeration("reference", List.of());
  public static final int NULL = 0;
  private static final int DOUBLE_ZERO = 1;
  private static final int FLOAT_ZERO = 2;

  /** No object: marks a variable that must not be read before it is assigned again. */
  public static final int STALE = 3;

  public final ObjectNames names = new ObjectNames();
  private final ClassTable table;
  private final ClassInfo string;
  private final Map<ClassInfo, List<HeapObject>> constants = new HashMap<>();
  private final Map<ClassInfo, Type.Enumeration> enumerations = new HashMap<>();
  private final List<HeapObject> objects = new ArrayList<>();
  private final Map<List<Object>, HeapObject> byKey = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();
  private final BitSet spelledByModels = new BitSet();

  Heap(ClassTable table) {
    this.table = table;
    this.string = table.library(String.class);
    objects.add(new HeapObject(NULL, HeapObject.Kind.NULL, Basic.NULL, "null", null, null));
    value(Basic.DOUBLE, 0.0);
    value(Basic.FLOAT, 0.0f);
    given(STALE, Basic.NULL, "stale");
  }

  /**
   * The number of what a field of that type holds at first, unless it is an integer or a boolean.
   */
  public static int defaultOf(JavaType type) {
    return type == Basic.DOUBLE ? DOUBLE_ZERO : type == Basic.FLOAT ? FLOAT_ZERO : NULL;
  }

  public static Expr reference(int id) {
    return Expr.of(new Value.Literal(REFERENCE, id));
  }

  /** The type that a value has until the program is built. */
  public static Type typeOf(JavaType type) {
    if (type.isIntegral()) {
      return ((Basic) type).range();
    }
    return type == Basic.BOOLEAN ? Type.bool() : REFERENCE;
  }

  public HeapObject object(int id) {
    return objects.get(id);
  }

  public HeapObject object(Expr constant) {
    return object(((Expr.Constant) constant).value().number().intValue());
  }

  public HeapObject text(String text) {
    if (text.length() > JavaLimits.TEXT_LENGTH) {
      throw Refusal.limit(
          "a string is longer than " + JavaLimits.TEXT_LENGTH + " characters", "shorten it");
    }
    return value(string, text);
  }

  void noteSpelledByModel(Expr literal) {
    spelledByModels.set(object(literal).id());
  }

  /** Where a model gives a literal, the JDK may give another object with the same text. */
  public boolean isSpelledByModel(HeapObject text) {
    return spelledByModels.get(text.id());
  }

  private HeapObject value(JavaType type, Object value) {
    return intern(
        List.of(HeapObject.Kind.VALUE, value),
        id ->
            new HeapObject(
                id,
                HeapObject.Kind.VALUE,
                type,
                value instanceof String text ? quote(text) : value.toString(),
                value,
                null));
  }

  /** The constant for a value that this JVM has computed. */
  public Expr fromHost(JavaType type, Object value) {
    if (value instanceof Boolean truth) {
      return Expr.of(truth);
    } else if (type.isIntegral()) {
      return Expr.of(value instanceof Character c ? c : ((Number) value).longValue());
    }
    return value(type, value).reference();
  }

  /** The value of this JVM that a number stands for in a variable of that type. */
  public @Nullable Object toHost(JavaType type, long number) {
    if (!type.isUnboxedNumber()) {
      return object((int) number).value();
    }
    return switch ((Basic) type) {
      case BOOLEAN -> Boolean.valueOf(number != 0);
      case CHAR -> Character.valueOf((char) number);
      case BYTE -> Byte.valueOf((byte) number);
      case SHORT -> Short.valueOf((short) number);
      case INT -> Integer.valueOf((int) number);
      default -> Long.valueOf(number);
    };
  }

  public HeapObject mainThread() {
    return given("main", table.library(Thread.class), "main");
  }

  public HeapObject classOf(JavaType type) {
    return given(type, table.library(Class.class), type.simpleName() + ".class");
  }

  public HeapObject freshText(int number) {
    return textual(HeapObject.Kind.FRESH_TEXT, "\0" + number + "\0", "string#" + number);
  }

  public HeapObject unknown(JavaType type) {
    return intern(
        List.of(HeapObject.Kind.UNKNOWN, type),
        id -> new HeapObject(id, HeapObject.Kind.UNKNOWN, type, "some value", null, null));
  }

  public HeapObject jvmText(String test, Span where) {
    String place = "line " + where.line() + ", column " + where.column();
    String text = "\0" + test + where + where.end() + "\0";
    return intern(
        List.of(HeapObject.Kind.JVM_TEXT, text),
        id -> {
          int count = counts.merge(place, 1, Integer::sum);
          String title =
              "(the JVM's message " + (count == 1 ? "" : count + " ") + "for " + place + ")";
          return new HeapObject(id, HeapObject.Kind.JVM_TEXT, string, title, text, null);
        });
  }

  public HeapObject template(String pattern, String title) {
    return textual(HeapObject.Kind.TEMPLATE, pattern, title);
  }

  private HeapObject textual(HeapObject.Kind kind, String text, String title) {
    return intern(List.of(kind, text), id -> new HeapObject(id, kind, string, title, text, null));
  }

  public List<HeapObject> constantsOf(ClassInfo enumType) {
    return constants.computeIfAbsent(
        enumType, unused -> enumType.enumConstants().stream().map(this::constant).toList());
  }

  /** The type whose literals a policy names. */
  public Type.Enumeration enumeration(ClassInfo enumType) {
    return enumerations.computeIfAbsent(
        enumType,
        unused ->
            new Type.Enumeration(
                enumType.simpleName(),
                enumType.enumConstants().stream().map(FieldInfo::name).toList()));
  }

  /** An enum constant, whose class is that of its body if it has one. */
  public HeapObject constant(FieldInfo constant) {
    ClassInfo body = table.declaredBy(Objects.requireNonNull(constant.node()));
    JavaType type = body != null ? body : constant.owner();
    return intern(
        List.of(constant),
        id -> new HeapObject(id, HeapObject.Kind.INSTANCE, type, constant.name(), constant, null));
  }

  /** An object that exists before the program starts, such as {@code System.out}. */
  HeapObject given(Object key, JavaType type, String title) {
    return intern(
        List.of(key, type),
        id -> new HeapObject(id, HeapObject.Kind.INSTANCE, type, title, key, null));
  }

  /** The object that is made at a site, which includes the calls and iterations that lead there. */
  public HeapObject instance(
      int site, HeapObject.Kind kind, JavaType type, @Nullable Object value, Span born) {
    return intern(
        List.of(site, kind, type),
        id -> {
          String title = type.simpleName() + "#" + counts.merge(type.simpleName(), 1, Integer::sum);
          return new HeapObject(id, kind, type, title, value, born);
        });
  }

  private HeapObject intern(List<Object> key, IntFunction<HeapObject> make) {
    return byKey.computeIfAbsent(
        key,
        unused -> {
          objects.add(make.apply(objects.size()));
          return objects.get(objects.size() - 1);
        });
  }

  /** What printing a primitive or a known string shows. */
  public String spell(JavaType type, BigInteger number) {
    return String.valueOf(toHost(type, number.longValue()));
  }

  /** The text as a Java literal. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int simple = "\"\\\n\r\t".indexOf(c);
      if (simple >= 0) {
        quoted.append('\\').append("\"\\nrt".charAt(simple));
      } else if (Character.isISOControl(c) || Character.isSurrogate(c)) {
        quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }
}
