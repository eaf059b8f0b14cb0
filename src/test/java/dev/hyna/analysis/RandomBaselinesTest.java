package dev.hyna.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.analysis.baseline.Baseline;
import dev.hyna.check.CheckOptions;
import dev.hyna.explain.Reports;
import dev.hyna.explain.replay.RunTail;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.World;
import dev.hyna.policy.Letter;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import dev.hyna.report.machine.JsonReport;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * An edit that passes a baseline must give nothing more away: two secrets that looked alike on a
 * variable or channel before still do. That is told here by running the programs on every secret.
 */
class RandomBaselinesTest {
  private static final String HEAD =
      "secret h, k : 0..2; public l : 0..2; var t, u : 0..2; output(0);\n";
  private static final List<String> VALUES =
      List.of("0", "1", "2", "h", "h", "k", "t", "u", "l", "h % 2", "t + u");

  @Test
  void anEditThatPassesLeaksNoMore() throws InputException {
    Set<Report.Status> gates = EnumSet.noneOf(Report.Status.class);
    for (long seed : RandomPrograms.seeds(60).toArray()) {
      Random random = new Random(seed * 7919);
      List<String> statements =
          new ArrayList<>(Stream.generate(() -> statement(random)).limit(4).toList());
      String before = HEAD + String.join("\n", statements);
      if (random.nextInt(3) == 0) {
        statements.remove(random.nextInt(statements.size()));
      }
      statements.add(random.nextInt(statements.size() + 1), statement(random));
      String after = HEAD + String.join("\n", statements);

      Report old = Reports.of(before);
      Baseline baseline =
          new Baseline(
              new SourceFile("b.json", JsonReport.render(List.of(old), Map.of())),
              List.of(old.file()));
      Report now =
          baseline.mark(
              Reports.of(after),
              variant ->
                  new Input(old.file(), unused -> List.of(variant))
                      .check(CheckOptions.DEFAULT, null, Budget.unlimited()));
      if (now.verdict() == Report.Status.VIOLATED) {
        gates.add(now.gate());
      }
      for (int track = 0; track < 2 && now.gate() == Report.Status.HOLDS; track++) {
        List<List<Letter>> seen = words(old, track);
        List<List<Letter>> seenNow = words(now, track);
        for (int secret = 0; secret < seen.size(); secret++) {
          assertEquals(
              seenNow.get(seen.indexOf(seen.get(secret))),
              seenNow.get(secret),
              before + "\nbecame\n" + after);
        }
      }
    }
    assertEquals(3, gates.size(), gates::toString);
  }

  private static String statement(Random random) {
    String value = VALUES.get(random.nextInt(VALUES.size()));
    return switch (random.nextInt(7)) {
      case 0, 1 -> "output(" + value + ");";
      case 2 -> "l := " + value + ";";
      case 3 -> (random.nextBoolean() ? "t := " : "u := ") + value + ";";
      case 4 ->
          "if ("
              + value
              + " == 1) { "
              + statement(random)
              + " } else { "
              + statement(random)
              + " }";
      case 5 -> "if (" + value + " != 1) { " + statement(random) + " }";
      default -> "l := " + random.nextInt(3) + ";";
    };
  }

  /** What the variable or the channel shows, for each value of the two secrets. */
  private static List<List<Letter>> words(Report report, int track) {
    Program program = report.problems().get(0).program();
    List<Cell> secrets = program.arbitraryCells();
    List<List<Letter>> words = new ArrayList<>();
    for (int both = 0; both < 9; both++) {
      World start =
          World.initial(
              program,
              program.starts().get(0),
              Map.of(secrets.get(0), Value.of(both / 3), secrets.get(1), Value.of(both % 3)));
      Execution run =
          new Execution(start, RunTail.alone(new Interpreter(program), start, 0).toList());
      words.add(run.word(PolicyAutomaton.observable(program).get(track), 0));
    }
    return words;
  }
}
