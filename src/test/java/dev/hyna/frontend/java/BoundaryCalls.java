package dev.hyna.frontend.java;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes calls of a method of the JDK with nulls, with values at the edges of their types, and with
 * objects that print each call that is made on them.
 */
final class BoundaryCalls {
  /** The arguments for each type, besides null. Lambdas are written from their interface. */
  private static final Map<String, String> VALUES =
      Map.ofEntries(
          Map.entry("boolean", "true;false"),
          Map.entry("byte", "0;-128"),
          Map.entry("short", "1;-32768"),
          Map.entry("char", "'a';' ';'\\uffff'"),
          Map.entry("int", "0;1;-1;2;7;Integer.MIN_VALUE;Integer.MAX_VALUE"),
          Map.entry("long", "0;1;-1;Long.MIN_VALUE;Long.MAX_VALUE"),
          Map.entry("float", "-0f;1.5f;Float.NaN"),
          Map.entry("double", "-0d;-2.5;1e300;Double.NaN"),
          Map.entry("String", "\"\";\"a\";\"12\";\"[\";\"$1\";\"%s %d\""),
          Map.entry("CharSequence", "\"\";\"a\";new StringBuilder(\"12\");new Spy()"),
          Map.entry("StringBuilder", "new StringBuilder(\"12\")"),
          Map.entry("Object", "\"a\";(Integer) 1;new Spy();new Fault()"),
          Map.entry("Throwable", "new Fault();new Error(\"e\")"),
          Map.entry("char[]", "new char[0];new char[] {'a', 'b'}"),
          Map.entry("byte[]", "new byte[0];new byte[] {65, -1}"),
          Map.entry("int[]", "new int[0];new int[] {2, 1}"),
          Map.entry("Object[]", "new Object[0];new Object[] {new Spy(), null}"),
          Map.entry("CharSequence[]", "new CharSequence[] {new Spy(), null, \"a\"}"),
          Map.entry("Iterable", "Arrays.asList(new Spy(), null)"),
          Map.entry("Collection", "List.of();Arrays.asList(\"a\", null)"),
          Map.entry("Charset", "java.nio.charset.StandardCharsets.UTF_8"),
          Map.entry("BigInteger", "BigInteger.ZERO;BigInteger.valueOf(-1);BigInteger.valueOf(5)"),
          Map.entry("BigDecimal", "BigDecimal.ZERO;new BigDecimal(\"0.30\")"),
          Map.entry("RoundingMode", "RoundingMode.HALF_UP;RoundingMode.UNNECESSARY"),
          Map.entry("TimeUnit", "TimeUnit.NANOSECONDS;TimeUnit.DAYS"),
          Map.entry("Executor", "(Runnable task) -> task.run()"));

  private static final String SUPPORT =
      """
      import java.math.*; import java.util.*; import java.util.concurrent.*;
      import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;
      public class NAME {
        static String note(String text) { System.out.println(text); return text; }
        static class Spy implements CharSequence, Comparable<Object> {
          public int length() { return note("length").length(); }
          public char charAt(int i) { return note("charAt").charAt(i); }
          public CharSequence subSequence(int i, int j) { return note("subSequence"); }
          public int compareTo(Object o) { note("compareTo"); return 0; }
          public boolean equals(Object o) { note("equals"); return o instanceof Spy; }
          public int hashCode() { note("hashCode"); return 7; }
          public String toString() { return note("toString"); }
        }
        static class Fault extends RuntimeException {
          public String getMessage() { return note("getMessage"); }
          public String getLocalizedMessage() { note("localized"); return getMessage(); }
          public Throwable getCause() { note("getCause"); return null; }
        }
        static CompletableFuture failed(Throwable e) {
          CompletableFuture f = new CompletableFuture(); f.completeExceptionally(e); return f;
        }
        static void show(Object o) {
          if (o instanceof CompletableFuture f) { if (f.isDone()) show(f.join()); }
          else if (o instanceof Object[] all) { for (Object one : all) show(one); }
          else if (o instanceof char[] all) note(Arrays.toString(all));
          else if (o instanceof byte[] all) note(Arrays.toString(all));
          else if (o == null || o instanceof CharSequence || o instanceof Number
              || o instanceof Boolean || o instanceof Character || o instanceof Enum
              || o instanceof Throwable || o instanceof List || o instanceof Set || o instanceof Map
              || o instanceof Optional) System.out.println(String.valueOf(o));
        }
        public static void run(int n) {
          try { call(n); } catch (Throwable e) { note("throws " + e.getClass().getName() + ": " + e.getMessage()); }
          note("interrupted: " + Thread.interrupted());
        }
        static void call(int n) throws Throwable { switch (n) {
      """;

  /** The line of a program that holds its first call. */
  static final int FIRST_LINE = (int) SUPPORT.lines().count() + 1;

  private BoundaryCalls() {}

  /** A class whose {@code run(n)} makes the n-th call. Each call has a line of its own. */
  static String program(String name, List<String> calls) {
    return IntStream.range(0, calls.size())
        .mapToObj(n -> "case " + n + " -> { " + calls.get(n) + " }\n")
        .collect(Collectors.joining("", SUPPORT.replace("NAME", name), "} } }"));
  }

  /** A statement for each receiver and each combination of arguments. */
  static List<String> of(Class<?> type, Executable code, List<String> receivers) {
    List<String> lists = List.of("");
    for (Class<?> parameter : code.getParameterTypes()) {
      Class<?> given = parameter == Enum.class ? type : parameter;
      List<String> values = arguments(given, given == type ? receivers : List.of());
      lists =
          lists.stream()
              .flatMap(
                  list ->
                      values.stream().map(value -> list.isEmpty() ? value : list + ", " + value))
              .toList();
    }
    // A call that may block is made with an interrupt pending, which it must notice or keep.
    String before =
        Arrays.asList(code.getExceptionTypes()).contains(InterruptedException.class)
            ? "Thread.currentThread().interrupt(); "
            : "";
    String name = type.getCanonicalName();
    List<String> calls = new ArrayList<>();
    for (String list : lists) {
      if (!(code instanceof Method method)) {
        calls.add("show(new " + name + "(" + list + "));");
        continue;
      }
      String call = "." + method.getName() + "(" + list + ")";
      String shown = method.getReturnType() == void.class ? "%s;" : "show(%s);";
      if (Modifier.isStatic(method.getModifiers())) {
        calls.add(before + shown.formatted(name + call));
      } else {
        for (String receiver : receivers) {
          calls.add(
              name
                  + " r = "
                  + receiver
                  + "; "
                  + before
                  + shown.formatted("r" + call)
                  + " show(r);");
        }
      }
    }
    return calls;
  }

  private static List<String> arguments(Class<?> type, List<String> own) {
    String listed = VALUES.get(type.getSimpleName());
    Stream<String> values =
        listed != null
            ? Stream.of(listed.split(";", -1))
            : type.isAnnotationPresent(FunctionalInterface.class) ? lambdas(type) : own.stream();
    return Stream.concat(values, type.isPrimitive() ? Stream.empty() : Stream.of("null"))
        .map(
            value ->
                "("
                    + type.getCanonicalName()
                    + ") "
                    + (value.contains("->") ? value : "(" + value + ")"))
        .toList();
  }

  /** One that returns, and one that throws. */
  private static Stream<String> lambdas(Class<?> type) {
    Method method =
        Stream.of(type.getMethods())
            .filter(
                other ->
                    Modifier.isAbstract(other.getModifiers()) && !other.getName().equals("equals"))
            .findFirst()
            .orElseThrow();
    List<String> names = List.of("p", "q").subList(0, method.getParameterCount());
    String start =
        names.stream()
            .map(name -> "show(" + name + "); ")
            .collect(
                Collectors.joining(
                    "", "(" + String.join(", ", names) + ") -> { note(\"lambda\"); ", ""));
    Class<?> result = method.getReturnType();
    String value =
        result == void.class
            ? ""
            : result == boolean.class ? "true" : result.isPrimitive() ? "1" : "\"a\"";
    return Stream.of(start + "return " + value + "; }", start + "throw new Fault(); }");
  }
}
