package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.World;
import dev.hyna.program.Effect;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import dev.hyna.testing.Programs;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Prints random trees with as few parentheses as Java needs, and compares their values. */
class ExpressionsTest {
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!=", "="),
          List.of("<", "<=", ">", ">="),
          List.of("<<", ">>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));
  private static final int CHOICE = -1;
  private static final int ATOM = LEVELS.size();

  /** Truth values are 0 and 1; null is a run error. */
  private record Sample(String text, int level, BigInteger value) {
    String atLeast(int needed) {
      return level < needed ? "(" + text + ")" : text;
    }
  }

  private final Random random = new Random(1);

  @Test
  void precedenceAndValuesAreJavasWithoutOverflow() {
    List<Sample> samples =
        IntStream.range(0, 3000).mapToObj(i -> sample(i % 2 == 0, 1 + i % 6)).toList();
    Program program =
        Programs.load(
                "var n : i8 := -7; var p : u8 := 5; var t : bool := true;"
                    + samples.stream()
                        .map(sample -> "output(" + sample.text() + ");")
                        .collect(Collectors.joining()))
            .program();
    Interpreter interpreter = new Interpreter(program);
    World world = World.initial(program, program.starts().get(0), Map.of());
    for (int i = 0; i < samples.size(); i++) {
      Value value =
          interpreter.evaluate(
              ((Effect.Output) program.steps().get(i).effects().get(0)).value(), world);
      assertEquals(
          samples.get(i).value(), value == null ? null : value.number(), samples.get(i).text());
    }
    long failing = samples.stream().filter(sample -> sample.value() == null).count();
    assertTrue(failing > 100 && failing < 1500, "run errors: " + failing);
  }

  private Sample sample(boolean truth, int depth) {
    if (depth == 0) {
      int pick = random.nextInt(truth ? 3 : 6);
      return truth
          ? new Sample(
              List.of("false", "true", "t").get(pick), ATOM, BigInteger.valueOf(Math.min(pick, 1)))
          : new Sample(
              List.of("0", "1", "2", "3", "n", "p").get(pick),
              ATOM,
              BigInteger.valueOf(List.of(0, 1, 2, 3, -7, 5).get(pick)));
    }
    int kind = random.nextInt(12);
    if (kind == 0) {
      Sample operand = sample(truth, depth - 1);
      String sign = truth ? "!" : random.nextBoolean() ? "-" : "~";
      BigInteger value = operand.value();
      return new Sample(
          sign + operand.atLeast(ATOM),
          ATOM,
          value == null
              ? null
              : truth ? value.flipBit(0) : sign.equals("-") ? value.negate() : value.not());
    } else if (kind == 1) {
      Sample test = sample(true, depth - 1);
      Sample then = sample(truth, depth - 1);
      Sample otherwise = sample(truth, depth - 1);
      return new Sample(
          test.atLeast(0) + " ? " + then.text() + " : " + otherwise.text(),
          CHOICE,
          test.value() == null ? null : (test.value().signum() > 0 ? then : otherwise).value());
    }
    int level =
        truth
            ? random.nextInt(7)
            : List.of(2, 3, 4, 7, 8, 8, 8, 8, 8, 9, 9).get(random.nextInt(11));
    boolean ofTruths = truth && (level < 5 || (level == 5 && random.nextBoolean()));
    String sign = LEVELS.get(level).get(random.nextInt(LEVELS.get(level).size()));
    Sample left = sample(ofTruths, depth - 1);
    Sample right = sample(ofTruths, random.nextInt(depth));
    return new Sample(
        left.atLeast(level) + " " + sign + " " + right.atLeast(level + 1),
        level,
        apply(sign, left.value(), right.value()));
  }

  private static BigInteger apply(String sign, BigInteger a, BigInteger b) {
    if (a == null || sign.equals(a.signum() == 0 ? "&&" : "||")) {
      return a;
    }
    if (b == null) {
      return null;
    }
    boolean shifts = b.signum() >= 0 && b.bitLength() <= 6;
    return switch (sign) {
      case "&&", "||" -> b;
      case "|" -> a.or(b);
      case "^" -> a.xor(b);
      case "&" -> a.and(b);
      case "+" -> a.add(b);
      case "-" -> a.subtract(b);
      case "*" -> a.multiply(b);
      case "/" -> b.signum() == 0 ? null : a.divide(b);
      case "%" -> b.signum() == 0 ? null : a.remainder(b);
      case "<<" -> shifts ? a.shiftLeft(b.intValue()) : null;
      case ">>" -> shifts ? a.shiftRight(b.intValue()) : null;
      case "!=" -> a.equals(b) ? BigInteger.ZERO : BigInteger.ONE;
      default ->
          sign.contains(List.of("<", "=", ">").get(a.subtract(b).signum() + 1))
              ? BigInteger.ONE
              : BigInteger.ZERO;
    };
  }
}
