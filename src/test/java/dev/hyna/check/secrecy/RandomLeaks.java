package dev.hyna.check.secrecy;

import java.util.Random;
import java.util.stream.IntStream;

/** Small seeded programs in which secrets steer branches, loops, waits and indexes beside races. */
public final class RandomLeaks {
  private static final String DECLARATIONS =
      """
      secret h : 0..3; secret s : bool := false;
      public l : 0..1; public i : bool;
      var t, u, k : 0..3; var a[2] : 0..1;
      mutex m; action A, B;
      """;

  private final Random random;
  private final boolean releases;
  private final boolean threads;
  private int size;

  private RandomLeaks(long seed, boolean releases) {
    this.random = new Random(seed * 0x9E3779B97F4A7C15L);
    this.releases = releases;
    this.threads = random.nextInt(3) > 0;
  }

  public static String program(long seed, boolean releases) {
    RandomLeaks leaks = new RandomLeaks(seed, releases);
    leaks.size = 5 + leaks.random.nextInt(5);
    return DECLARATIONS + leaks.block(0) + leaks.statement(0) + "\n";
  }

  /**
   * The seeds to try: so many, unless {@code -Dhyna.seeds} and {@code -Dhyna.from} say otherwise.
   */
  public static IntStream seeds(int usual) {
    int from = Integer.getInteger("hyna.from", 0);
    return IntStream.range(from, from + Integer.getInteger("hyna.seeds", usual));
  }

  /** Nested threads whose secret work shows nothing itself, so that only races can give it away. */
  public static String racing(long seed) {
    RandomLeaks leaks = new RandomLeaks(seed, false);
    leaks.size = 3;
    return DECLARATIONS + leaks.race(0) + leaks.race(0) + "\n";
  }

  private String race(int depth) {
    if (size > 0 && random.nextInt(depth + 2) < 2) {
      size--;
      String first = race(depth + 1) + (random.nextBoolean() ? race(depth + 1) : "");
      return "{ "
          + first
          + "} || { "
          + race(depth + 1)
          + (random.nextBoolean() ? race(depth + 1) : "")
          + "}; ";
    }
    return pick(
        "output(1); ",
        "output(2); ",
        "output(u); ",
        "u := 1; ",
        "u := 2; ",
        "t := u; ",
        "t := h; ",
        "skip; ",
        "if (h > 1) { skip; } ",
        "if (h > 1) { skip; } ",
        "if (h > 1) { t := 1; } else { skip; } ",
        "if (h > 1) { { skip; } || { t := 1; } } ",
        "if (h > 1) { lock(m); unlock(m); } ",
        "lock(m); output(3); unlock(m); ",
        "await (u > 0); ",
        "{ var n : 0..3 := h; while (n > 0) { n := n - 1; } } ",
        "emit A(h > 1); ",
        "k := random(0..3); { output(h ^ k); } || { skip; } ",
        "k := random(0..3); do { { output(h ^ k); } || { u := u + 1; } } while (u == 1); ",
        "output(k); ",
        "k := random(0..3); output(h ^ k); ",
        "assert(u < 2); ");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String block(int depth) {
    StringBuilder text = new StringBuilder(statement(depth));
    while (size > 0 && random.nextInt(depth + 3) < 2) {
      text.append(statement(depth));
    }
    return text.toString();
  }

  private String value() {
    return pick(
        "0",
        "1",
        "2",
        "1",
        "t",
        "u",
        "u",
        "k",
        "h",
        "h % 2",
        "h ^ k",
        "(h + k) % 4",
        "l",
        "u + 1",
        "a[t % 2]");
  }

  private String test() {
    return pick("h == 0", "h > 1", "h > 1", "s", "t == 1", "u == 0", "k < 2", "i", "l == 1");
  }

  private String quiet() {
    return pick(
        "skip; ", "skip; skip; ", "t := 1; ", "t := h; ", "lock(m); unlock(m); ", "a[0] := 1; ");
  }

  private String statement(int depth) {
    size--;
    int kinds = depth < 2 && size > 0 ? 30 : 19;
    return switch (random.nextInt(kinds)) {
      case 0, 1, 2 -> "output(" + pick("1", "2") + "); ";
      case 3, 4 -> "output(" + value() + "); ";
      case 5 -> "l := " + value() + "; ";
      case 6, 7 -> pick("t", "u", "a[h % 2]", "a[0]") + " := " + value() + "; ";
      case 8 -> quiet();
      case 9 ->
          "k := random(0..3); " + pick("", "output(h ^ k); ", "u := h + k; ", "output(k + t); ");
      case 10 -> pick("read(i); ", "read(s); ", "if (flip(1, 3)) { u := 1; } ");
      case 11 -> pick("emit A; ", "emit B; ");
      case 12 ->
          releases
              ? pick("emit A(", "u := declassify(") + pick(value(), "h % 2") + "); "
              : "skip; ";
      case 13 -> "while (h > 0) { h := h - 1; } ";
      case 14, 15 -> "if (h > 1) { " + quiet() + "} " + pick("", "else { " + quiet() + "} ");
      case 16 ->
          pick("await (" + test() + "); ", "assert(" + test() + "); ", "t := 1 / u; ", "u := 1; ");
      case 17 ->
          "atomic { if (" + test() + ") { " + pick("t", "u") + " := " + pick("1", "h") + "; } } ";
      case 18 -> "do { k := random(0..3); } while (k == " + pick("3", "h") + "); ";
      case 19, 20 ->
          "if ("
              + test()
              + ") { "
              + block(depth + 1)
              + "} "
              + pick("", "else { " + block(depth + 1) + "} ");
      case 21 -> "while (" + test() + ") { " + block(depth + 1) + "} ";
      case 22 -> "lock(m); " + block(depth + 1) + "unlock(m); ";
      case 23 -> threads ? "parallel (j : 0..1) { " + statement(depth + 1) + "} " : quiet();
      default ->
          threads
              ? "{ " + block(depth + 1) + "} || { " + block(depth + 1) + "};\n"
              : block(depth + 1);
    };
  }
}
