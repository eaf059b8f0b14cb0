package dev.hyna.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Small concurrent programs with determinism policies, the same for the same seed. Each draws its
 * own mix of features, so that rare ones meet often enough.
 */
public final class RandomPrograms {
  private final Random random;
  private final boolean actions;
  private final boolean loops;
  private final boolean errors;
  private final boolean blocking;
  private final boolean endless;
  private final int secrecy;
  private final List<String> locals = new ArrayList<>();
  private int localCount;
  private int forksLeft;
  private int statementsLeft;

  private RandomPrograms(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    actions = chance(50);
    loops = chance(60);
    errors = chance(25);
    blocking = chance(40);
    endless = chance(30);
    secrecy = 10 + random.nextInt(40);
    forksLeft = chance(70) ? 1 + random.nextInt(2) : 0;
    statementsLeft = 3 + random.nextInt(9);
  }

  /** A whole program, with a policy or under the default one. */
  public static String text(long seed) {
    RandomPrograms generator = new RandomPrograms(seed);
    String program = generator.program();
    return program + generator.policy(program);
  }

  /**
   * How many seeds a property test tries: {@code -Dhyna.seeds=N} asks for a longer sweep, and
   * {@code -Dhyna.from=N} moves it.
   */
  public static LongStream seeds(int usual) {
    long from = Long.getLong("hyna.from", 0);
    return LongStream.range(from, from + Integer.getInteger("hyna.seeds", usual));
  }

  /**
   * The same seeds in batches of a size, so that a mutant is tried only on the batches that reach
   * it.
   */
  public static Stream<List<Long>> batches(int usual, int size) {
    List<Long> all = seeds(usual).boxed().toList();
    return IntStream.iterate(0, from -> from < all.size(), from -> from + size)
        .mapToObj(from -> all.subList(from, Math.min(from + size, all.size())));
  }

  private String program() {
    String declarations =
        "secret h : 0..2"
            + pick("", "", " := 0")
            + ";\n"
            + "public l : 0..2;\npublic k : 0..1;\nvar t : 0..2;\nvar u : 0..1;\n"
            + pick("public", "var", "var")
            + " a[2] : 0..1;\n"
            + "mutex m;\nchannel log;\naction A, B;\n";
    String body =
        (chance(30) ? statement(0) : "")
            + (forksLeft > 0 ? fork(0) : block(0))
            + (chance(50) ? statement(0) : "");
    body +=
        chance(70)
            ? "l := " + pick("t", "u", "l + 1", "a[1]", "1", "h / 2", "t + u", "h") + ";\n"
            : "";
    if (!endless) {
      return declarations + body;
    }
    return declarations
        + (chance(60) ? "while (true) {\n" + body + "}\n" : body + "while (true) { skip; }\n");
  }

  private String block(int depth) {
    int outer = locals.size();
    StringBuilder text = new StringBuilder("{\n");
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      if (chance(20)) {
        String name = "v" + localCount++;
        text.append("var ")
            .append(name)
            .append(" : 0..2")
            .append(chance(80) ? " := " + number(1) : "")
            .append(";\n");
        locals.add(name);
      }
      text.append(statement(depth));
      if (statementsLeft <= 0) {
        break;
      }
    }
    locals.subList(outer, locals.size()).clear();
    return text + "}\n";
  }

  private String fork(int depth) {
    forksLeft--;
    if (chance(35)) {
      String index = "i" + localCount++;
      String body = block(depth + 1);
      return "parallel ("
          + index
          + " : 0.."
          + (chance(25) ? 2 : 1)
          + ") "
          + (chance(30)
              ? "{ "
                  + pick("t", "u", "a[" + index + " % 2]")
                  + " := "
                  + index
                  + ";\n"
                  + body
                  + "}\n"
              : body);
    }
    return block(depth + 1) + "|| " + block(depth + 1);
  }

  private String statement(int depth) {
    statementsLeft--;
    boolean nest = depth < 3 && statementsLeft > 0;
    if (nest && chance(20)) {
      return "if ("
          + condition()
          + ") "
          + block(depth + 1)
          + (chance(40) ? "else " + block(depth + 1) : "");
    } else if (loops && chance(22)) {
      return loop(depth, nest);
    } else if (nest && forksLeft > 0 && chance(10)) {
      return fork(depth);
    } else if (actions && chance(30)) {
      return pick(
              "emit A;",
              "emit B;",
              "emit A(" + number(1) + ");",
              "emit B(" + condition() + ");",
              "read(k);",
              "read(k);",
              "read(a[" + index() + "]);",
              target() + " := declassify(" + number(1) + ");")
          + "\n";
    } else if (blocking && chance(25)) {
      return pick(
          "await (" + condition() + ");\n",
          "await (" + condition() + ") { " + assignment() + " }\n",
          "lock(m);\n" + assignment() + "\n" + assignment() + "\nunlock(m);\n",
          chance(30) ? "lock(m);\n" : "skip;\n");
    } else if (errors && chance(20)) {
      return pick(
              "assert(" + condition() + ");", "unlock(m);", target() + " := 2 / " + number(0) + ";")
          + "\n";
    } else if (chance(30)) {
      return pick(
              "output(" + number(1) + ");",
              "output(log, " + number(0) + ");",
              "output(" + condition() + ");",
              "read(h);",
              "read(" + privateTarget() + ");",
              "atomic { " + assignment() + " if (" + condition() + ") { " + assignment() + " } }")
          + "\n";
    }
    return (chance(secrecy) ? target() + " := h;" : assignment()) + "\n";
  }

  private String loop(int depth, boolean nest) {
    String counter = chance(25) ? "h" : privateTarget();
    String body = nest && chance(60) ? block(depth + 1) : "{ skip; }\n";
    return switch (random.nextInt(8)) {
      case 0 ->
          "while ("
              + counter
              + " > 0) { "
              + body
              + counter
              + " := "
              + counter
              + " - "
              + pick("1", "1", "2")
              + "; }\n";
      case 1 ->
          "while ("
              + counter
              + pick(" < ", " <= ", " != ")
              + number(0)
              + ") { "
              + counter
              + " := "
              + counter
              + " + "
              + pick("1", "1", "2")
              + ";\n"
              + body
              + "}\n";
      case 2 -> {
        String fresh = "v" + localCount++;
        yield "{ var "
            + fresh
            + " : 0..2 := "
            + number(0)
            + ";\nwhile ("
            + fresh
            + pick(" > 0", " != 0", " >= 1", " >= 0")
            + ") { "
            + body
            + fresh
            + " := "
            + fresh
            + " - 1; } }\n";
      }
      case 3 -> "do " + body + "while (" + condition() + ");\n";
      case 4 -> "while (true) { " + body + "if (" + condition() + ") { break; } }\n";
      case 5 ->
          "while (true) { read(" + pick("h", "h", "u") + ");\n" + body + assignment() + " }\n";
      default -> "while (" + condition() + ") " + body;
    };
  }

  private String assignment() {
    return target() + " := " + number(1) + ";";
  }

  private String target() {
    return chance(45) ? pick("l", "l", "l", "k", "a[" + index() + "]") : privateTarget();
  }

  private String privateTarget() {
    return !locals.isEmpty() && chance(60)
        ? locals.get(random.nextInt(locals.size()))
        : pick("t", "t", "u");
  }

  private String index() {
    return errors && chance(30) ? "t" : pick("0", "1", "u");
  }

  private String number(int depth) {
    if (depth > 0 && chance(35)) {
      return "("
          + number(depth - 1)
          + pick(" + ", " + ", " - ", " * ", " & ", " ^ ")
          + number(depth - 1)
          + ")";
    }
    return chance(secrecy) ? "h" : chance(45) ? Integer.toString(random.nextInt(3)) : target();
  }

  private String condition() {
    String simple =
        (chance(secrecy) ? "h" : target()) + pick(" == ", " != ", " < ", " > ") + number(0);
    return chance(15)
        ? simple + pick(" && ", " || ") + number(0) + " == " + random.nextInt(2)
        : simple;
  }

  private String policy(String program) {
    if (chance(30)) {
      return "";
    }
    int nodes = actions ? 1 + random.nextInt(3) : 1;
    StringBuilder text =
        new StringBuilder("policy p {\n").append(chance(25) ? "actions deterministic;\n" : "");
    for (int node = 0; node < nodes; node++) {
      text.append("node n")
          .append(node)
          .append(" : ")
          .append(formula(program))
          .append(chance(40) ? " && " + formula(program) : "");
      if (nodes == 1) {
        text.append(";\n");
        continue;
      }
      text.append(" {");
      for (int edges = 1 + random.nextInt(2); edges > 0; edges--) {
        text.append(" on ")
            .append(pick("A", "B", "A, B", "k", "k(1)", "A(1)", "B(true)", "declassify"))
            .append(" -> n")
            .append(random.nextInt(nodes))
            .append(";");
      }
      text.append(" }\n");
    }
    return text + "}\n";
  }

  private String formula(String program) {
    List<String> tracks = new ArrayList<>(List.of(pick("[l, k]", "[l, t]", "a", "l")));
    Stream.of("l", "l", "k", "t")
        .filter(name -> program.contains("\n" + name + " := "))
        .forEach(tracks::add);
    if (program.contains("output(")) {
      tracks.add("out");
    }
    String track = tracks.get(random.nextInt(tracks.size()));
    return pick(
        "od(" + track + ")",
        "od_strict(" + track + ")",
        "noninterference(" + track + ")",
        "noninterference(" + track + ")",
        chance(50) ? "od_joint(l, a[0])" : "true");
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
