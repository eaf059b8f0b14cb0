package dev.hyna.check.relational;

import java.util.Random;

/**
 * Programs that loop over data of a given type, in which a leak often needs several rounds to
 * travel, or is kept in by a mask, a tag or a release. They are what invariants must get right.
 */
final class RandomServers {
  private final Random random;
  private final boolean actions;

  private RandomServers(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    actions = random.nextInt(3) > 0;
  }

  static String text(long seed, String type) {
    RandomServers made = new RandomServers(seed);
    String declarations =
        "secret h : T; public k : T; var x, y : T; var a[2] : bool; var i : 0..1; var tag : bool;\n";
    String body =
        switch (made.random.nextInt(5)) {
          case 0 -> "{ " + made.loop() + " } || { while (true) { " + made.block(1) + "} }";
          case 1 -> made.block(1) + made.loop() + made.block(1) + made.loop();
          default -> made.block(0) + made.loop();
        };
    String form =
        made.pick("noninterference", "noninterference", "noninterference", "od", "od_strict");
    return declarations.replace("T", type)
        + body
        + "\noutput(x);\npolicy { "
        + made.pick("actions deterministic; ", "")
        + "node n : "
        + form
        + "(out, k); }\n";
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String loop() {
    return "while ("
        + pick("true", "true", "true", test())
        + ") {\n"
        + block(2)
        + (actions ? "read(k);\n" : "")
        + block(2)
        + pick("output(x);\n", "if (" + test() + ") { output(" + value() + "); }\n", "")
        + "}\n";
  }

  private String block(int most) {
    StringBuilder block = new StringBuilder();
    for (int i = random.nextInt(most + 1); i >= 0; i--) {
      block.append(statement()).append('\n');
    }
    return block.toString();
  }

  private String statement() {
    return switch (random.nextInt(14)) {
      case 0, 1 -> "x := " + value() + ";";
      case 2 -> "y := " + pick("h", "y + h", value()) + ";";
      case 3 -> "read(h);";
      case 4 -> "if (" + test() + ") { " + statement() + " } else { " + statement() + " }";
      case 5 -> "tag := " + test() + "; y := tag ? h : k;";
      case 6 -> "if (!tag) { x := y; }";
      case 7 -> "a[i] := " + pick("h == 0", "k == 0", "i == 0 && h == 0", "!a[i]") + ";";
      case 8 -> "i := i + 1;";
      case 9 -> actions ? "x := declassify(" + pick("h", "y", "h % 2") + ");" : "x := x + 1;";
      case 10 -> "while (y > 0) { y := y - 1; " + pick("", "x := x + 1;", "output(1);") + " }";
      case 11 ->
          pick(
              "x := x + h; x := x - h;",
              "do { read(" + pick("y", "h") + "); } while (" + test() + ");");
      case 12 -> pick("assert(" + test() + ");", "await (" + test() + ");", "y := 0;");
      default -> "y := y + 1;";
    };
  }

  private String value() {
    return pick("x + 1", "x + k", "k", "y", "x - y", "a[1] ? 1 : 0", "a[i] ? x : 0", "h % 2", "0");
  }

  private String test() {
    return pick("k == 0", "x < 2", "x != y", "y > 0", "tag", "a[1]", "i == 0", "h > 0");
  }
}
