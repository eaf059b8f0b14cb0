package dev.hyna.frontend.java;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Seeded random sequential programs that always end. Each has the entry {@code run(int h, int l)},
 * whose parameters keep the inliner from folding everything away.
 */
final class RandomJava {
  private static final List<String> TYPES = List.of("byte", "short", "char", "int", "long");
  private static final String CLASSES =
      """
        enum Colour { RED, GREEN { int weight() { return 7; } }, BLUE; int weight() { return ordinal(); } }
        static class Fault extends RuntimeException { final int code; Fault(int code) { this.code = code; } }
        static class Shape {
          int size = 1; byte tag; Shape next;
          Shape(int size) { this.size += size; grow(); }
          void grow() { size++; }
          int area(int k) { return size * k; }
          long area(long k) { return k - tag; }
        }
        static class Ring extends Shape {
          int hole = 3;
          Ring(int size) { super(size - 1); }
          @Override void grow() { size += hole + 2; }
          @Override int area(int k) { return super.area(k) - hole++; }
          @Override public String toString() { return "ring"; }
        }
        static class Lazy { static int value = count + 1; static { System.out.println("lazy"); count = 9; } }
        static class Brittle extends Lazy { static int share = 12 / count; }
        static int count = 2; static long total; static boolean flag; static Colour colour = Colour.RED;
        static String word = "a"; static int[] cells = {3, 1, 4}; static Shape one = new Shape(2), two = new Ring(5);
      """;

  private final Random random;
  private final List<String> numbers = new ArrayList<>();
  private final List<String> counters = new ArrayList<>();
  private int methods;
  private int names;
  private boolean returnsValue;

  private RandomJava(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
  }

  /**
   * The text of a program.
   *
   * @param range the annotation that both parameters carry
   */
  static String text(String name, long seed, String range, int size) {
    RandomJava maker = new RandomJava(seed);
    StringBuilder text =
        new StringBuilder("import dev.hyna.labels.*;\npublic class " + name + " {\n" + CLASSES);
    for (; maker.methods < 2; maker.methods++) {
      text.append(
          "static int m"
              + maker.methods
              + "(int h, long l) {\n"
              + maker.method(true, 2)
              + "return (int) "
              + maker.number(2)
              + ";\n}\n");
    }
    return text
        + "public static void run(@Secret "
        + range
        + " int h, "
        + range
        + " int l) {\n"
        + maker.method(false, size)
        + "System.out.println(count + \" \" + total);\n}\n}\n";
  }

  private String method(boolean withValue, int size) {
    returnsValue = withValue;
    numbers.clear();
    numbers.addAll(List.of("h", "l"));
    return IntStream.range(0, size)
        .mapToObj(unused -> guarded(statement(2)))
        .collect(Collectors.joining());
  }

  /** Most exceptions are caught, so that most runs get far. */
  private String guarded(String statement) {
    return statement.startsWith("/**/") || random.nextInt(5) == 0
        ? statement
        : "try { "
            + statement
            + "} catch (RuntimeException | Error caught) { System.out.println(\"caught\"); }\n";
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String block(int depth) {
    int declared = numbers.size();
    String block =
        IntStream.rangeClosed(0, random.nextInt(2))
            .mapToObj(unused -> statement(depth - 1))
            .collect(Collectors.joining("", "{\n", "}\n"));
    numbers.subList(declared, numbers.size()).clear();
    return block;
  }

  private String statement(int depth) {
    return switch (random.nextInt(depth > 0 ? 17 : 10)) {
      case 0 -> declaration();
      case 1, 2 -> assignment(2) + ";\n";
      case 3 ->
          "System.out.println("
              + pick(number(2), truth(2), "word", "colour").replace("(char)", "(int) (char)")
              + " + \"\");\n";
      case 4 ->
          "System.out."
              + pick("print", "println")
              + "("
              + pick("(long) ", "\"n=\" + (int) ", "word + (char) ('a' + (l & 7)) + (short) ")
              + number(2)
              + ");\n";
      case 5 -> pick("one", "two", "one.next") + " = " + shape() + ";\n";
      case 6 ->
          pick(
                  "flag = " + truth(2),
                  "colour = Colour.values()[(int) " + number(1) + " & 3]",
                  "word = " + truth(1) + " ? \"b\" : " + pick("null", "\"a\""),
                  "cells = new int[(int) " + number(1) + " % 5]")
              + ";\n";
      case 7, 8 -> "if (" + truth(1) + ") " + jump() + ";\n";
      case 9 -> "System.out.println(" + truth(2) + ");\n";
      case 10, 11 ->
          "if ("
              + truth(2)
              + ") "
              + block(depth)
              + (random.nextBoolean() ? "else " + block(depth) : "");
      case 12, 13 -> loop(depth);
      case 14 ->
          "switch ("
              + pick(
                  "(int) " + number(1) + " & 3) { case 0: ",
                  "colour) { case GREEN: ",
                  "word) { case \"b\": ")
              + block(depth)
              + pick("", "break;")
              + " default: "
              + block(depth)
              + "}\n";
      default -> attempt(depth);
    };
  }

  private String declaration() {
    String type = pick("byte", "short", "int", "long");
    String text = "/**/" + type + " v" + names + " = (" + type + ") " + number(2) + ";\n";
    numbers.add("v" + names++);
    return text;
  }

  private String jump() {
    return counters.isEmpty() || random.nextInt(3) == 0
        ? pick(
            "throw new Fault((int) " + number(1) + ")",
            returnsValue ? "return (int) " + number(1) : "count++")
        : pick("break", "continue") + pick("", " at" + pick(counters));
  }

  /** The inliner unrolls a loop whose bound is at most 3, and keeps one whose bound can be 70. */
  private String loop(int depth) {
    String counter = "i" + names++;
    String bound = pick("2", "(h & 3)", "l % 71", "(h == 1 ? 70 : 2)");
    String limit = "n" + names++;
    counters.add(counter);
    String body = block(depth);
    counters.remove(counter);
    String head =
        "{ int " + counter + " = 0, " + limit + " = (int) " + bound + " % 71; at" + counter + ": ";
    return head
        + pick(
            "for (; " + counter + " < " + limit + "; " + counter + "++) " + body,
            "while (" + counter + "++ < " + limit + ") " + body,
            "do " + body + " while (++" + counter + " < " + limit + ");",
            "for (int e"
                + counter
                + " : cells) { "
                + counter
                + " += e"
                + counter
                + "; "
                + body
                + "}")
        + "}\n";
  }

  private String attempt(int depth) {
    String name = "e" + names++;
    String handler =
        pick(
            "catch (Fault " + name + ") { count += " + name + ".code; " + block(depth) + "}",
            "catch (ArithmeticException | NullPointerException " + name + ") " + block(depth),
            "catch (IndexOutOfBoundsException " + name + ") " + block(depth),
            "");
    return "try "
        + block(depth)
        + handler
        + (handler.isEmpty() || random.nextBoolean() ? " finally " + block(depth) : "\n");
  }

  private String place(int depth) {
    return switch (random.nextInt(8)) {
      case 0, 1 -> pick("count", "total");
      case 2 -> pick("one", "two", "one.next") + pick(".size", ".tag");
      case 3 -> "cells[(int) " + number(depth - 1) + pick(" & 1]", " & 3]");
      case 4 -> pick("count", "total", "Lazy.value", "Brittle.share", "Brittle.value");
      default -> pick(numbers);
    };
  }

  private String assignment(int depth) {
    return switch (random.nextInt(4)) {
      case 0 -> pick(place(depth) + pick("++", "--"), pick("++", "--") + place(depth));
      case 1 -> place(depth) + " = (byte) " + number(depth - 1);
      default -> place(depth) + " " + operator() + "= " + number(depth - 1);
    };
  }

  private String operator() {
    return pick("+", "+", "-", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>");
  }

  private String number(int depth) {
    if (depth <= 0) {
      return switch (random.nextInt(6)) {
        case 0 ->
            pick(
                "0",
                "1",
                "2",
                "7",
                "33",
                "(-1)",
                "0x7fffffff",
                "(-2147483648)",
                "4000000000L",
                "Long.MIN_VALUE",
                "0b101",
                "017");
        case 1 -> counters.isEmpty() ? "count" : pick(counters);
        default -> pick(numbers);
      };
    }
    return "("
        + switch (random.nextInt(13)) {
          case 0, 1, 2 -> number(depth - 1) + " " + operator() + " " + number(depth - 1);
          case 3 -> "+(" + pick(TYPES) + ") " + number(depth - 1);
          case 4 -> pick("-", "~") + number(depth - 1);
          case 5 -> truth(depth - 1) + " ? " + number(depth - 1) + " : " + number(depth - 1);
          case 6 -> assignment(depth);
          case 7 ->
              methods == 0
                  ? "cells.length"
                  : "m"
                      + random.nextInt(methods)
                      + "((int) "
                      + number(depth - 1)
                      + ", "
                      + number(depth - 1)
                      + ")";
          case 8 -> "(" + shape() + ").area(" + number(depth - 1) + ")";
          case 9 ->
              pick(
                  "colour.weight()",
                  "Math.abs(" + number(depth - 1) + ")",
                  "Math.max(" + number(depth - 1) + ", " + number(depth - 1) + ")",
                  "((Ring) two).hole");
          case 10 ->
              "switch ((int) "
                  + number(depth - 1)
                  + ") { case 1, 2 -> "
                  + number(depth - 1)
                  + "; default -> { count++; yield 0 + "
                  + number(depth - 1)
                  + "; } }";
          default -> place(depth);
        }
        + ")";
  }

  private String shape() {
    return counters.isEmpty() && methods == 2 && random.nextInt(3) == 0
        ? "new " + pick("Shape", "Ring") + "((int) " + number(0) + ")"
        : pick("one", "two", "one.next", truth(0) + " ? one : two");
  }

  private String truth(int depth) {
    return "("
        + switch (random.nextInt(depth > 0 ? 8 : 5)) {
          case 0 ->
              pick(
                  "flag",
                  "one == two",
                  "one.next != null",
                  "two instanceof Ring",
                  "colour == Colour.RED",
                  "word.equals(\"a\")");
          case 5 -> "!" + truth(depth - 1);
          case 6, 7 ->
              truth(depth - 1)
                  + " "
                  + pick("&&", "||", "&&", "||", "^", "&", "==")
                  + " "
                  + truth(depth - 1);
          default ->
              number(depth - 1)
                  + " "
                  + pick("<", "<=", ">", ">=", "==", "!=")
                  + " "
                  + number(depth - 1);
        }
        + ")";
  }
}
