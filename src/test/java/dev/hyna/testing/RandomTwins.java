package dev.hyna.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Makes a program with the convenient forms together with its twin, in which each is written out
 * with plain variables, {@code while}, {@code read} and {@code await}. The twin outputs {@link
 * #EXCLUDED} in the runs that a {@code where} rules out.
 */
public final class RandomTwins {
  public static final int EXCLUDED = 99;

  public record Twins(String sugared, String plain) {
    Twins then(Twins next) {
      return new Twins(sugared + " " + next.sugared, plain + " " + next.plain);
    }
  }

  /** In the plain program, the statements run before the expression is evaluated. */
  private record Term(String sugared, String statements, String plain) {
    Term(String both) {
      this(both, "", both);
    }
  }

  private static final String SUGARED =
      """
      type Small = 0..3; record Pair { a, b : Small; } const T = [2, 0, 3];
      high h, k : 0..1 %s; input n : 0..2 %s; low l : Small := 1; var x, y : Small;
      var g[2] : Small[2] := [[1, 2], [3, 0]]; var r : Pair := Pair(1, 6); var rs[2] : Pair;
      queue q[2] : Pair; semaphore s := 1; mutex m[2];
      func twice(v : Small) : Small { return v + v; }
      func bump(v : Small) : 0..2 { y += v; if (y == 0) return 1; return y + v; }
      """;
  private static final String PLAIN =
      """
      secret h, k : 0..1; public n : 0..2; public l : 0..3 := 1; var x, y, ra, rb, g[4], as[2], bs[2] : 0..3;
      var qa[2], qb[2] : 0..3; var head : 0..1; var size : 0..2; var s : u8 := 1; mutex m0, m1;
      g[0] := 1; g[1] := 2; g[2] := 3; ra := 1; rb := 2; read(n);
      """;
  private static final List<String> SECRET_WHERE = List.of("true", "h <= k", "h != k");
  private static final List<String> INPUT_WHERE =
      List.of("true", "n < 2", "n != 1", "0 < n && n >= h", "h + k <= n");

  private final Random random;
  private final StringBuilder temporaries = new StringBuilder();
  private final List<String> counters = new ArrayList<>();
  private int names;

  private RandomTwins(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  public static Twins of(long seed) {
    return new RandomTwins(seed).program();
  }

  private Twins program() {
    String secrets = pick(SECRET_WHERE);
    String inputs = pick(INPUT_WHERE);
    Twins body = random.nextInt(3) > 0 ? block(3, 2) : threads();
    String last =
        pick(List.of("x * 4 + y", "r.a * 4 + rs[1].b", "g[0][1] * 4 + g[1][0]", "len(q)"));
    String plainLast =
        last.replace("r.a", "ra")
            .replace("rs[1].b", "bs[1]")
            .replace("[0][1]", "[1]")
            .replace("[1][0]", "[2]")
            .replace("len(q)", "size");
    return new Twins(
        SUGARED.formatted("where " + secrets, "where " + inputs)
            + body.sugared
            + "\noutput("
            + last
            + ");",
        temporaries
            + PLAIN
            + "if (!("
            + secrets
            + " && "
            + inputs
            + ")) { output("
            + EXCLUDED
            + "); await (false); }\n"
            + body.plain
            + "\noutput("
            + plainLast
            + ");");
  }

  private Twins threads() {
    Twins one = block(2, 0);
    Twins other = block(1, 1);
    return new Twins(
        "one: " + one.sugared + " || other: " + other.sugared, one.plain + " || " + other.plain);
  }

  private Twins block(int length, int depth) {
    Twins block = new Twins("{", "{");
    for (int i = 0; i < length; i++) {
      block = block.then(statement(depth));
    }
    return block.then(new Twins("}", "}"));
  }

  private Twins statement(int depth) {
    Term e = number(random.nextInt(3));
    String target = pick(List.of("x", "y", "l"));
    return switch (random.nextInt(depth > 0 ? 19 : 13)) {
      case 0 -> new Twins("output(" + e.sugared + ");", e.statements + "output(" + e.plain + ");");
      case 1 -> {
        String sign = pick(List.of("+", "-", "*", "^", "|", "%"));
        yield new Twins(
            target + " " + sign + "= " + e.sugared + ";",
            e.statements + target + " := " + target + " " + sign + " (" + e.plain + ");");
      }
      case 2 -> new Twins(target + "--;", target + " := " + target + " - 1;");
      case 3 -> {
        String row = pick(List.of("0", "1", "h", "n"));
        String column = pick(List.of("0", "1", "k", "n", "x - 1"));
        yield new Twins(
            "g[" + row + "][" + column + "] := 0 + " + e.sugared + ";",
            e.statements + cell(row, column) + " := " + e.plain + ";");
      }
      case 4 -> {
        String t = temporary("0..3");
        yield new Twins(
            "r := Pair(r.b, r.a + 1);",
            "atomic { " + t + " := ra; ra := rb; rb := " + t + " + 1; }");
      }
      case 5 -> {
        String t = temporary("0..3");
        yield new Twins(
            "rs[rs[0].a % 2] := r;",
            "atomic { " + t + " := as[0] % 2; as[" + t + "] := ra; bs[" + t + "] := rb; }");
      }
      case 6 ->
          new Twins(
              "send(q, Pair(" + e.sugared + ", len(q)));",
              e.statements
                  + "await (size < 2) { qa[(head + size) % 2] := "
                  + e.plain
                  + "; qb[(head + size) % 2] := size; size := size + 1; }");
      case 7 ->
          new Twins(
              "if (len(q) > 0) receive(q, r);",
              "if (size > 0) { await (size > 0) { ra := qa[head]; rb := qb[head]; head := head + 1; size := size - 1; } }");
      case 8 ->
          new Twins(
              "acquire(s); x++; l := x; release(s);",
              "await (s > 0) { s := s - 1; } x := x + 1; l := x; s := s + 1;");
      case 9 -> {
        String lock = "if (h == 0) { lock(m0); } else { lock(m1); }";
        yield new Twins(
            "lock(m[h]); y++; unlock(m[h]);",
            lock + " y := y + 1; " + lock.replace("lock", "unlock"));
      }
      case 10 ->
          new Twins(
              "atomic { x := twice(y + 3); y := twice(twice(x)) + 1; }",
              "atomic { x := 2 * (y + 3); y := 1; }");
      case 11 -> {
        String t = temporary("1..2");
        yield new Twins(
            target + " := random(1..2);", "read(" + t + "); " + target + " := " + t + ";");
      }
      case 12 -> new Twins(target + " := declassify(k + 1);", target + " := declassify(k + 1);");
      case 13, 14 -> {
        Term c = truth(2);
        Twins then = block(1, depth - 1);
        Twins otherwise = block(1, depth - 1);
        yield new Twins(
            "if (" + c.sugared + ") " + then.sugared + " else " + otherwise.sugared,
            c.statements + "if (" + c.plain + ") " + then.plain + " else " + otherwise.plain);
      }
      case 15 -> {
        String t = temporary("bool");
        Twins one = block(1, depth - 1);
        Twins other = block(1, depth - 1);
        yield new Twins(
            "either " + one.sugared + " or " + other.sugared,
            "read(" + t + "); if (" + t + ") " + one.plain + " else " + other.plain);
      }
      default -> loop(depth);
    };
  }

  private Twins loop(int depth) {
    String i = temporary("0..4");
    String last = temporary("0..3");
    String bound = pick(List.of("1", "n", "y"));
    counters.add(i);
    Term skips = truth(1);
    Twins body = block(1, depth - 1);
    counters.remove(i);
    boolean leaves = random.nextBoolean();
    boolean isRange = random.nextBoolean();
    String heading =
        isRange
            ? "for (" + i + " : 0.." + bound + ")"
            : "for (var " + i + " : 0..4 := 0; " + i + " <= " + bound + "; " + i + "++)";
    return new Twins(
        heading
            + " { if ("
            + skips.sugared
            + ") "
            + (leaves ? "break; " : "continue; ")
            + body.sugared
            + " }",
        "atomic { "
            + i
            + " := 0; "
            + last
            + " := "
            + bound
            + "; } while ("
            + i
            + " <= "
            + (isRange ? last : bound)
            + ") { "
            + skips.statements
            + "if ("
            + skips.plain
            + ") { "
            + (leaves ? "break;" : "")
            + " } else "
            + body.plain
            + " "
            + i
            + " := "
            + i
            + " + 1; }");
  }

  private Term number(int depth) {
    if (depth == 0) {
      return switch (random.nextInt(6)) {
        case 0 -> new Term("r.a", "", "ra");
        case 1 -> new Term("g[h][n % 2]", "", cell("h", "n % 2"));
        case 2 -> new Term("T[n]", "", "(n == 0 ? 2 : n == 1 ? 0 : 3)");
        case 3 -> new Term(counters.isEmpty() ? "2" : pick(counters));
        default -> new Term(pick(List.of("x", "y", "n", "h", "1")));
      };
    }
    Term a = number(depth - 1);
    String t = temporary("-64..64");
    return switch (random.nextInt(7)) {
      case 0 -> {
        Term b = number(depth - 1);
        yield new Term(
            "(" + a.sugared + " - " + b.sugared + ")",
            a.statements + b.statements,
            "(" + a.plain + " - " + b.plain + ")");
      }
      case 1 -> {
        Term b = number(0);
        boolean least = random.nextBoolean();
        yield new Term(
            (least ? "min(" : "max(") + a.sugared + ", " + b.sugared + ")",
            a.statements,
            "("
                + a.plain
                + (least ? " < " : " > ")
                + b.plain
                + " ? "
                + a.plain
                + " : "
                + b.plain
                + ")");
      }
      case 2 ->
          new Term(
              "abs(" + a.sugared + " - 2)",
              a.statements,
              "(" + a.plain + " < 2 ? 2 - " + a.plain + " : " + a.plain + " - 2)");
      case 3 -> {
        String v = temporary("0..3");
        String result = temporary("0..2");
        yield new Term(
            "bump(" + a.sugared + ")",
            a.statements
                + v
                + " := "
                + a.plain
                + "; y := y + "
                + v
                + "; if (y == 0) { "
                + result
                + " := 1; } else { "
                + result
                + " := y + "
                + v
                + "; } ",
            result);
      }
      case 4 ->
          new Term(
              "declassify(" + a.sugared + ")",
              a.statements + t + " := declassify(" + a.plain + "); ",
              t);
      case 5 -> {
        String drawn = temporary("0..1");
        yield new Term("random(0..1)", "read(" + drawn + "); ", drawn);
      }
      default -> choice(truth(depth - 1), a, number(depth - 1), "%s ? %s : %s");
    };
  }

  private Term truth(int depth) {
    if (depth > 0 && random.nextBoolean()) {
      Term left = truth(depth - 1);
      Term right = truth(depth - 1);
      return random.nextBoolean()
          ? choice(left, right, new Term("false"), "%s && %s")
          : choice(left, new Term("true"), right, "%1$s || %3$s");
    } else if (random.nextInt(6) == 0) {
      String drawn = temporary("bool");
      return new Term("flip(1, 3)", "read(" + drawn + "); ", drawn);
    }
    Term a = number(depth == 0 ? random.nextInt(2) : 1);
    String test = pick(List.of(" > 0", " == 1", " < 2"));
    return new Term("(" + a.sugared + test + ")", a.statements, "(" + a.plain + test + ")");
  }

  /** The statements of a branch run only where it is taken. */
  private Term choice(Term condition, Term then, Term otherwise, String form) {
    String sugared = "(" + form.formatted(condition.sugared, then.sugared, otherwise.sugared) + ")";
    String test = condition.plain;
    String statements = condition.statements;
    if (!(then.statements + otherwise.statements).isEmpty()) {
      test = temporary("bool");
      statements +=
          test
              + " := "
              + condition.plain
              + "; if ("
              + test
              + ") { "
              + then.statements
              + "} else { "
              + otherwise.statements
              + "} ";
    }
    return new Term(
        sugared, statements, "(" + test + " ? " + then.plain + " : " + otherwise.plain + ")");
  }

  private static String cell(String row, String column) {
    return "g[" + column + " >= 0 && " + column + " < 2 ? 2 * " + row + " + " + column + " : 4]";
  }

  private String temporary(String type) {
    String name = "t" + names++;
    temporaries.append("var ").append(name).append(" : ").append(type).append("; ");
    return name;
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
