package dev.hyna.check.logic;

import dev.hyna.testing.RandomPrograms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Programs with formulas of up to three quantifiers, the same for the same seed. */
final class RandomLogic {
  private static final String DECLARATIONS =
      "public l : 0..2;\npublic k : 0..1;\nvar t : 0..2;\nvar u : 0..1;\nchannel log;\naction A, B;\n";

  private final Random random;
  private final List<String> runs = new ArrayList<>();
  private final List<List<String>> kinds = new ArrayList<>();
  private int quantifiersLeft;
  private boolean needsPartners;

  private RandomLogic(long seed) {
    random = new Random(seed * 0xD1B54A32D192ED03L);
    List<String> numbers = new ArrayList<>(List.of("l", "t", "h", "u"));
    Collections.shuffle(numbers, random);
    kinds.add(numbers.subList(0, chance(70) ? 2 : 3));
    kinds.add(kinds.get(0));
    if (chance(40)) {
      kinds.add(chance(70) ? List.of("out", "log") : List.of("[l, u]", "[t, h]"));
    }
  }

  /** Every slice has finitely many words. */
  static String finite(long seed) {
    RandomLogic generator = new RandomLogic(seed);
    boolean actions = generator.chance(60);
    String body =
        generator.block(actions, 2)
            + (generator.chance(25) ? "|| " + generator.block(actions, 0) : "");
    String ending =
        generator.pick("", "", "", "while (h == 1) { skip; }\n", "while (true) { skip; }\n");
    return generator.program(
        actions && generator.chance(30)
            ? "while (true) {\n" + body + generator.pick("emit A;", "read(k);") + " }\n"
            : body + ending,
        actions);
  }

  /** What comes after the first action depends on what came before it. */
  static String splitting(long seed) {
    RandomLogic generator = new RandomLogic(seed);
    generator.needsPartners = true;
    String first =
        "read(t);\n"
            + generator.block(false, 0)
            + generator.pick("emit A;", "emit A(t);", "read(k);")
            + "\n";
    String later =
        generator.statement(true, 1)
            + "if ("
            + generator.sum()
            + " == 1) { "
            + generator.pick("emit B;", "read(k);", "emit B(t);")
            + " }\n";
    return generator.program(
        generator.chance(20) ? "while (true) { " + first + later + "}\n" : first + later, true);
  }

  /** A loop that can run any number of times without an action. */
  static String looping(long seed) {
    RandomLogic generator = new RandomLogic(seed);
    String body = generator.block(false, 1);
    String loop =
        generator.pick(
            "do { " + body + "read(u); } while (u == 1);\n",
            "do { " + body + "read(u); } while (u == 1);\n",
            "while (true) { read(h);\n" + body + "}\n");
    boolean actions = generator.chance(25);
    return generator.program(
        generator.statement(false, 0)
            + loop
            + generator.statement(actions, 1)
            + generator.statement(actions, 1),
        actions);
  }

  /** A concurrent program with all features of the language. */
  static String general(long seed) {
    return RandomPrograms.text(seed).replaceAll("(?s)policy p \\{.*", "")
        + new RandomLogic(seed).policy(true);
  }

  private String program(String body, boolean actions) {
    return "secret h : 0..2"
        + pick("", "", " := 0")
        + ";\n"
        + DECLARATIONS
        + body
        + policy(actions);
  }

  private String block(boolean actions, int depth) {
    return IntStream.range(0, 2 + random.nextInt(2 + depth))
        .mapToObj(i -> statement(actions, depth))
        .collect(Collectors.joining("", "{\n", "}\n"));
  }

  private String statement(boolean actions, int depth) {
    if (depth > 0 && chance(25)) {
      return "if ("
          + number()
          + pick(" == ", " < ")
          + number()
          + ") { "
          + statement(actions, depth - 1)
          + "} else { "
          + statement(actions, depth - 1)
          + "}\n";
    } else if (actions && chance(30)) {
      return pick(
              "emit A;",
              "emit B;",
              "emit A(" + number() + ");",
              "read(k);",
              "t := declassify(" + number() + ");",
              "if (" + number() + " == 1) { emit A; } else { emit B; }")
          + "\n";
    } else if (chance(3)) {
      return pick("assert(", "await (") + number() + " != 2);\n";
    }
    return pick(
            "read(t);",
            "read(" + pick("h", "u") + ");",
            "l := " + sum() + ";",
            "l := " + sum() + ";",
            pick("t", "u") + " := " + sum() + ";",
            "output(" + pick("", "log, ") + number() + ");")
        + "\n";
  }

  private String sum() {
    return chance(50) ? number() : number() + pick(" + ", " * ") + number();
  }

  private String number() {
    return pick("h", "h", "t", "t", "u", "l", "0", "1", "1");
  }

  private String policy(boolean actions) {
    return actions && chance(50)
        ? "policy { node a : "
            + closed()
            + " { on "
            + pick("A", "B", "k(1)", "A(1)")
            + " -> b; }\nnode b : "
            + closed()
            + " { on B -> a; } }\n"
        : "policy { node a : " + closed() + "; }\n";
  }

  private String closed() {
    quantifiersLeft = 3;
    List<String> kind = kinds.get(random.nextInt(kinds.size()));
    String s = kind.get(0);
    String t = pick(kinds.get(0).get(1), kind.get(1));
    if (needsPartners && chance(60)) {
      return pick(
          "exists p, q. t(p) != t(q)",
          "forall p. exists q. t(p) != t(q)",
          "independent(h, t)",
          "independent(" + s + ", " + t + ")",
          "exists p. forall q. t(p) <= t(q)",
          "!od(t)");
    } else if (chance(25)) {
      String guard = pick("", "", "done(p) && ", "done(p) && done(q) && ");
      return pick(
          "independent(" + s + ", " + t + ")",
          "forall p, q. "
              + guard
              + s
              + "(p) == "
              + s
              + "(q) "
              + pick("->", "->", "<->")
              + " "
              + t
              + "(p) "
              + pick("==", "==", "<=", "~")
              + " "
              + t
              + "(q)",
          "forall p, q. "
              + guard.replace("&& ", "-> ")
              + s
              + "(p) "
              + pick("==", "~", "<=")
              + " "
              + s
              + "(q) && "
              + t
              + "(q) "
              + pick("==", "~", "<=")
              + " "
              + t
              + "(p)");
    }
    return formula(4);
  }

  private String formula(int depth) {
    if (quantifiersLeft > 0 && chance(runs.isEmpty() ? 80 : runs.size() == 1 ? 55 : 30)) {
      quantifiersLeft--;
      String run = chance(10) ? "p" : List.of("p", "q", "r").get(runs.size());
      runs.add(run);
      String text = "(" + pick("forall ", "exists ") + run + ". " + formula(depth) + ")";
      runs.remove(runs.size() - 1);
      return text;
    } else if (depth > 0 && chance(15 * depth)) {
      return chance(15)
          ? "!(" + formula(depth - 1) + ")"
          : "("
              + formula(depth - 1)
              + pick(" && ", " && ", " || ", " || ", " -> ", " <-> ")
              + formula(depth - 2)
              + ")";
    }
    List<String> kind = kinds.get(random.nextInt(kinds.size()));
    String track = kind.get(random.nextInt(kind.size()));
    if (runs.isEmpty() || chance(6)) {
      return chance(10)
          ? pick("true", "false")
          : pick("od(", "od_strict(", "noninterference(", "noninterference(") + track + ")";
    } else if (chance(12)) {
      return "done(" + run() + ")";
    }
    return track
        + "("
        + runs.get(runs.size() - 1)
        + ")"
        + pick(" <= ", " >= ", " == ", " != ", " ~ ")
        + (chance(55) ? track : kind.get(random.nextInt(kind.size())))
        + "("
        + run()
        + ")";
  }

  private String run() {
    return runs.get(random.nextInt(runs.size() > 1 && chance(70) ? runs.size() - 1 : runs.size()));
  }

  private boolean chance(int percent) {
    return random.nextInt(100) < percent;
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
