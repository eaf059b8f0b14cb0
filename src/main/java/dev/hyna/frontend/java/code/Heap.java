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
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;

/**
 * Numbers the objects of a program. Until the program is built, a reference is a literal of the
 * stand-in type {@link #REFERENCE}, whose position is that number.
 */
public final class Heap {
  public static final Type.Enumeration REFERENCE = new Type.Enumeration("reference", List.of());
  public static final int NULL = 0;

  private final ClassTable table;
  private final ClassInfo string;
  private final Map<ClassInfo, List<HeapObject>> constants = new HashMap<>();
  private final Map<ClassInfo, Type.Enumeration> enumerations = new HashMap<>();
  private final List<HeapObject> objects = new ArrayList<>();
  private final Map<List<Object>, HeapObject> byKey = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  Heap(ClassTable table) {
    this.table = table;
    this.string = table.library(String.class);
    objects.add(new HeapObject(NULL, HeapObject.Kind.NULL, Basic.NULL, "null", "", null, null));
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
    return textual(HeapObject.Kind.TEXT, text, quote(text));
  }

  public HeapObject freshText(int number) {
    return textual(HeapObject.Kind.FRESH_TEXT, "\0" + number + "\0", "string#" + number);
  }

  public HeapObject unknownText() {
    return textual(HeapObject.Kind.UNKNOWN_TEXT, "", "some string");
  }

  public HeapObject template(String pattern, String title) {
    return textual(HeapObject.Kind.TEMPLATE, pattern, title);
  }

  private HeapObject textual(HeapObject.Kind kind, String text, String title) {
    return intern(
        List.of(kind, text), id -> new HeapObject(id, kind, string, title, text, null, null));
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
        id ->
            new HeapObject(
                id, HeapObject.Kind.INSTANCE, type, constant.name(), "", constant, null));
  }

  /** An object that exists before the program starts, such as {@code System.out}. */
  HeapObject given(Object key, JavaType type, String title) {
    return intern(
        List.of(key, type),
        id -> new HeapObject(id, HeapObject.Kind.INSTANCE, type, title, "", null, null));
  }

  /** The object that is made at a site, which includes the calls and iterations that lead there. */
  public HeapObject instance(int site, JavaType type, Span born) {
    return intern(
        List.of(site, type),
        id -> {
          String title = type.simpleName() + "#" + counts.merge(type.simpleName(), 1, Integer::sum);
          return new HeapObject(id, HeapObject.Kind.INSTANCE, type, title, "", null, born);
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
    if (type.isReference()) {
      return number.intValue() == NULL ? "null" : object(number.intValue()).text();
    } else if (type == Basic.CHAR) {
      return String.valueOf((char) number.intValue());
    }
    return typeOf(type).valueOf(number).toString();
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
