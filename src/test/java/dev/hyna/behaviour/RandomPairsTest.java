package dev.hyna.behaviour;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds each method against a naive one, which runs each secret and input by itself. */
class RandomPairsTest {
  private static final String DECLARATIONS =
      "secret h : 0..2; public l : 0..2; public g : 0..1; var t : -1..1; var a[2] : 0..1; channel log;\n";

  /** A program reads at most twice, so two values of each input cover all runs. */
  private static final int READS = 2;

  private record Seen(Set<String> results, Set<String> views) {}

  private record State(
      World world, Map<String, Integer> reads, Map<String, String> outputs, String view) {}

  @Test
  void allMethodsAgreeWithTheNaiveOne() {
    Map<String, Integer> answers = new TreeMap<>();
    RandomPrograms.seeds(150)
        .forEach(seed -> compare(new Random(seed * 0x9E3779B97F4A7C15L), answers));
    assertEquals(9, answers.size(), "every outcome must occur: " + answers);
  }

  private static void compare(Random random, Map<String, Integer> answers) {
    List<String> statements = new ArrayList<>();
    IntStream.range(0, 4).forEach(unused -> statements.add(statement(random, 0)));
    boolean threads = random.nextInt(3) == 0;
    String referenceText = text(statements, threads);
    statements.set(random.nextInt(4), random.nextBoolean() ? statement(random, 0) : "skip;");
    String candidateText = text(statements, threads && random.nextInt(4) > 0);
    String both = referenceText + "\n" + candidateText;
    if (referenceText.split("read").length > READS + 1
        || candidateText.split("read").length > READS + 1) {
      return;
    }
    Program reference = BehavioursTest.program(referenceText);
    Program candidate = BehavioursTest.program(candidateText);

    boolean refines = true;
    boolean finishes = false;
    boolean revealsNoMore = true;
    for (int inputs = 0; inputs < 4; inputs++) {
      Map<Set<String>, Set<String>> viewOfView = new HashMap<>();
      for (int secrets = 0; secrets < (both.contains("read(h)") ? 27 : 3); secrets++) {
        Map<String, List<Integer>> streams =
            Map.of(
                "g", List.of(inputs % 2, inputs / 2), "h", List.of(secrets / 3 % 3, secrets / 9));
        Seen right = run(reference, secrets % 3, streams);
        Seen own = run(candidate, secrets % 3, streams);
        finishes |= !right.results().isEmpty();
        refines &=
            right.results().containsAll(own.results())
                && right.results().isEmpty() == own.results().isEmpty();
        revealsNoMore &=
            viewOfView.computeIfAbsent(right.views(), unused -> own.views()).equals(own.views());
      }
    }
    Answer.Kind job = !refines ? Answer.Kind.NO : finishes ? Answer.Kind.YES : Answer.Kind.UNKNOWN;
    // The naive method knows only finished runs, which an endless reference is not compared by.
    if (Behaviours.isEndless(reference)) {
      return;
    }
    assertEquals(job, BehavioursTest.refines(reference, candidate).kind(), both);
    assertEquals(
        revealsNoMore ? Answer.Kind.YES : Answer.Kind.NO,
        Behaviours.revealsNoMore(reference, candidate, Budget.unlimited()).kind(),
        both);

    if (!both.contains("read(t)")) {
      assertEquals(job, onTerms(reference, candidate).results().kind(), both);
      assertEquals(revealsNoMore, onTerms(reference, candidate).views().isYes(), both);
    }

    if (InputInduction.applies(reference, true) && InputInduction.applies(candidate, true)) {
      Behaviours.Pair pair =
          new Behaviours.Pair(reference, candidate, publics(reference), publics(candidate));
      if (new InputInduction(pair, false, Budget.unlimited()).results() != null) {
        assertEquals(Answer.Kind.YES, job, both);
        answers.merge("job by induction", 1, Integer::sum);
      }
      Answer views = new InputInduction(pair, false, Budget.unlimited()).views();
      if (views != null) {
        assertEquals(revealsNoMore, views.isYes(), both);
        answers.merge("views by induction " + revealsNoMore, 1, Integer::sum);
      }
    }

    ListedComparison listed =
        new ListedComparison(
            new Behaviours.Pair(reference, candidate, publics(reference), publics(candidate)),
            false,
            Budget.unlimited());
    if (Answer.YES.equals(listed.results())) {
      assertNotEquals(Answer.Kind.NO, job, both);
      answers.merge("job listed", 1, Integer::sum);
    }
    if (Answer.YES.equals(listed.views())) {
      assertTrue(revealsNoMore, both);
      answers.merge("views listed", 1, Integer::sum);
    }
    answers.merge("job " + refines, 1, Integer::sum);
    answers.merge("views " + revealsNoMore, 1, Integer::sum);
  }

  private static SymbolicComparison<?> onTerms(Program reference, Program candidate) {
    Budget budget = Budget.unlimited();
    return new SymbolicComparison<>(
        new Setting<>(new TermDomain(budget), READS, false, budget),
        new Behaviours.Pair(reference, candidate, publics(reference), publics(candidate)));
  }

  private static String text(List<String> statements, boolean threads) {
    return DECLARATIONS
        + (threads ? "{ %s %s } || { %s } %s" : "%s %s %s %s").formatted(statements.toArray());
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static String statement(Random random, int depth) {
    String value =
        pick(random, "h", "l", "g", "t", "1", "a[0]", "a[t]")
            + pick(
                random,
                "",
                "",
                "",
                " + h",
                " * t",
                " / (t - 1)",
                " % 2",
                " - 2",
                " ^ g",
                " << t",
                " >> 1",
                " & l");
    String test = value + pick(random, " == 1", " < 1", " != 2 && h >= 1");
    test = "(" + value + ")" + test.substring(value.length());
    return switch (random.nextInt(depth > 0 ? 7 : 11)) {
      case 0, 1, 2 -> pick(random, "l", "t", "t", "a[g]", "h") + " := " + value + ";";
      case 3 -> "output(" + pick(random, "", "log, ") + value + ");";
      case 4 -> "t := declassify(" + value + ");";
      case 5, 6 -> "read(" + pick(random, "g", "g", "h", "t") + ");";
      case 7, 8 -> "if (" + test + ") { " + statement(random, 1) + " }";
      case 9 -> "while (" + test + ") { t := t + " + random.nextInt(2) + "; }";
      default ->
          pick(random, "await (%s);", "atomic { if (%s) { l := l + 1; t := l; } }").formatted(test);
    };
  }

  private static List<Cell> publics(Program program) {
    return program.cells().stream()
        .filter(cell -> cell.variable().level() == Variable.Level.PUBLIC)
        .toList();
  }

  private static Seen run(Program program, int secret, Map<String, List<Integer>> streams) {
    Interpreter interpreter = new Interpreter(program);
    List<Cell> publics = publics(program);
    Cell h = program.arbitrary().iterator().next().cells().get(0);
    World start = World.initial(program, program.starts().get(0), Map.of(h, Value.of(secret)));
    Seen seen = new Seen(new HashSet<>(), new HashSet<>());
    Set<State> visited = new HashSet<>();
    Deque<State> open = new ArrayDeque<>(List.of(new State(start, Map.of(), Map.of(), "")));
    while (!open.isEmpty()) {
      State state = open.pop();
      if (!visited.add(state)) {
        continue;
      }
      String values = publics.stream().map(state.world()::value).toList().toString();
      seen.views().add(state.view());
      if (state.world().finished()) {
        seen.results().add(values + new TreeMap<>(state.outputs()));
        seen.views().add(state.view() + "done");
      }
      for (Step step : interpreter.enabled(state.world())) {
        Map<String, Integer> reads = new HashMap<>(state.reads());
        String name = step.input() == null ? "" : step.input().variable().name();
        List<Integer> inputs =
            streams.containsKey(name)
                ? List.of(streams.get(name).get(reads.merge(name, 1, Integer::sum) - 1))
                : name.isEmpty() ? List.of(0) : List.of(-1, 0, 1);
        for (int input : inputs) {
          Transition move =
              interpreter.apply(
                  state.world(), new Move(step, name.isEmpty() ? null : Value.of(input)));
          Map<String, String> outputs = new HashMap<>(state.outputs());
          String after = publics.stream().map(move.after()::value).toList().toString();
          String event =
              move.action() != null ? move.action() + after : after.equals(values) ? "" : after;
          if (move.output() != null) {
            outputs.merge(
                move.output().channel().name(), move.output().value() + " ", String::concat);
            event = move.output().toString();
          }
          open.push(new State(move.after(), reads, outputs, state.view() + event));
        }
      }
    }
    return seen;
  }
}
