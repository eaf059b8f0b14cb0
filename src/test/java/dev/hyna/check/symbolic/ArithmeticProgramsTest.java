package dev.hyna.check.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The two engines on random programs whose variables are just wide enough to be interleaved, to
 * share registers and to count in loops.
 */
class ArithmeticProgramsTest {
  private static final int PROGRAMS = 36;
  private static final List<Tuning> TUNINGS =
      List.of(
          Tuning.USUAL,
          new Tuning(Tuning.USUAL.slack(), 0, 20_000, 0, true, 1000),
          new Tuning(4096, 0, 0, 1, false, 1000));

  private static final class Generator {
    final Random random;
    final String type;
    final List<String> names = new ArrayList<>(List.of("l", "k", "g", "g", "h"));
    int locals;

    Generator(long seed) {
      random = new Random(seed * 0x9E3779B97F4A7C15L);
      type = pick("0..15", "-8..7", "-3..9", "2..11");
    }

    String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }

    String expression(int depth) {
      if (depth == 0 || random.nextInt(4) == 0) {
        return random.nextInt(4) == 0
            ? pick("1", "2", "3", "7")
            : names.get(Math.max(random.nextInt(names.size()), random.nextInt(names.size())));
      }
      String left = expression(depth - 1);
      return switch (random.nextInt(8)) {
        case 0 -> "a[" + left + pick(" & 1", " % 2") + "]";
        case 1 -> "(" + left + pick(" << ", " >> ") + pick("1", "2", "(g & 3)") + ")";
        case 2 -> "(" + left + " << 1 | " + left + " >> 3)";
        default ->
            "("
                + left
                + pick(" + ", " + ", " - ", " * ", " / ", " % ", " & ", " | ", " ^ ")
                + expression(depth - 1)
                + ")";
      };
    }

    String block(int depth) {
      int visible = names.size();
      String text =
          IntStream.range(0, 2 + random.nextInt(3))
              .mapToObj(i -> statement(depth))
              .collect(Collectors.joining("\n", "{\n", "\n}"));
      names.subList(visible, names.size()).clear();
      return text;
    }

    String statement(int depth) {
      String value = expression(2);
      String local = "t" + locals++;
      return switch (random.nextInt(depth == 0 ? 7 : 10)) {
        case 0, 1, 2 -> {
          names.add(local);
          yield "var " + local + " : " + type + " := " + value + ";";
        }
        case 3, 4 -> pick("l", "g", "a[g & 1]") + " := " + value + ";";
        case 5 -> "output(" + pick(value, value + " < 3") + ");";
        case 6 -> locals > 6 ? "skip;" : pick("read(k);", "g := declassify(" + value + ");");
        case 7, 8 ->
            "if ("
                + value
                + pick(" < ", " == ")
                + expression(1)
                + ") "
                + block(depth - 1)
                + " else "
                + block(depth - 1);
        default ->
            "var "
                + local
                + " : "
                + type
                + "; while ("
                + local
                + " < "
                + pick("k", "7", "h")
                + ") { "
                + block(depth - 1)
                + local
                + " := "
                + local
                + " + 1; }";
      };
    }

    String program() {
      if (random.nextBoolean()) {
        names.remove("h");
      }
      return "secret h : "
          + type
          + "; public l, k : "
          + type
          + "; var g, a[2] : "
          + type
          + ";\n"
          + (random.nextInt(4) == 0 ? block(0) + " || " + block(0) : block(2))
          + "\nl := "
          + expression(1)
          + ";";
    }
  }

  private static List<String> summary(Problem problem, Outcome outcome) {
    List<String> lines = new ArrayList<>(List.of(outcome.statistics().worlds() + " worlds"));
    outcome.warnings().forEach(warning -> lines.add(warning.code().id()));
    for (Violation violation : outcome.violations()) {
      lines.add(violation.part() + " after " + violation.history().size());
      violation
          .runs()
          .forEach(
              witness -> assertNotNull(new Interpreter(problem.program()).replay(witness.run())));
    }
    return lines.stream().sorted().toList();
  }

  @Test
  void bothEnginesFindTheSameWorldsAndFailures() {
    Set<Boolean> verdicts = new HashSet<>();
    RandomPrograms.seeds(PROGRAMS)
        .forEach(
            seed -> {
              String text = new Generator(seed).program();
              Problem problem =
                  seed % 4 == 0 ? Programs.load(text) : Decisions.reduced(Programs.load(text));
              Outcome listed =
                  Programs.check(
                      problem, new CheckOptions(EngineChoice.EXPLICIT, false, false, Scope.ALL));
              Outcome found =
                  Decisions.of(
                      new SymbolicEngine(TUNINGS.get((int) (seed % TUNINGS.size()))),
                      problem,
                      Scope.ALL);
              assertEquals(
                  summary(problem, listed), summary(problem, found), "seed " + seed + "\n" + text);
              verdicts.add(found.holds());
            });
    assertEquals(2, verdicts.size());
  }
}
