package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.explain.Explanation;
import dev.hyna.frontend.java.JavaPrograms.Behaviour;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Channel;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the lowering against the JVM. Larger sweeps: -Dhyna.seeds=N, and -Dhyna.firstSeed=K. */
class DifferentialTest {
  private static final int FIRST = Integer.getInteger("hyna.firstSeed", 0);
  private static final int SEEDS = Integer.getInteger("hyna.seeds", 18);
  private static final int[] INPUTS = {
    0, 1, 2, 3, -1, 70, 12345, Integer.MIN_VALUE, Integer.MAX_VALUE
  };

  private static Map<String, String> programs(String range, int size) {
    Map<String, String> texts = new LinkedHashMap<>();
    IntStream.range(FIRST, FIRST + SEEDS)
        .forEach(
            seed -> texts.put("Seed" + seed, RandomJava.text("Seed" + seed, seed, range, size)));
    return texts;
  }

  private static Behaviour onJvm(Jvm jvm, String name, long h, long l) {
    return jvm.run(
        classes ->
            classes
                .loadClass(name)
                .getMethod("run", int.class, int.class)
                .invoke(null, (int) h, (int) l));
  }

  @Test
  void theInterpreterPrintsWhatTheJvmPrints() {
    Map<String, String> texts = programs("", 6);
    Jvm jvm = new Jvm(texts);
    List<String> refused = new ArrayList<>();
    texts.forEach(
        (name, text) -> {
          try {
            Problem problem = JavaPrograms.load(text, "run");
            Random random = new Random(name.hashCode());
            for (int i = 0; i < 8; i++) {
              long h = INPUTS[random.nextInt(INPUTS.length)];
              long l = INPUTS[random.nextInt(INPUTS.length)];
              assertEquals(
                  onJvm(jvm, name, h, l),
                  JavaPrograms.interpret(problem, Map.of("h", h, "l", l)),
                  () -> "h = " + h + ", l = " + l + "\n" + text);
            }
          } catch (InputException e) {
            SourceDiagnostic error = e.diagnostics().get(0);
            assertTrue(
                Set.of("java-unbounded", "limit", "nothing-to-check").contains(error.code().id()),
                () -> error + "\n" + text);
            refused.add(name + ": " + error.message());
          }
        });
    assertTrue(refused.size() <= SEEDS / 8, refused::toString);
  }

  /** With four values for each input, the JVM can make every run. */
  @Test
  void leaksReproduceOnTheJvmAndProofsSurviveIt() {
    Map<String, String> texts = programs("@Range(min = -1, max = 2)", 2);
    Jvm jvm = new Jvm(texts);
    Map<Report.Status, Integer> verdicts = new EnumMap<>(Report.Status.class);
    texts.forEach(
        (name, text) -> {
          Report report = JavaPrograms.check(text, "run");
          verdicts.merge(report.verdict(), 1, Integer::sum);
          assertNotEquals(
              Report.Status.INTERNAL_ERROR,
              report.verdict(),
              () -> report.diagnostics() + "\n" + text);
          for (Explanation finding : report.findings()) {
            List<Map<String, Long>> inputs =
                finding.violation().runs().stream()
                    .map(run -> JavaPrograms.inputsOf(run.run()))
                    .toList();
            List<Behaviour> runs =
                inputs.stream()
                    .map(given -> onJvm(jvm, name, given.get("h"), given.getOrDefault("l", 0L)))
                    .toList();
            assertEquals(inputs.get(0).get("l"), inputs.get(1).get("l"), text);
            assertTrue(differ(runs.get(0), runs.get(1)), () -> runs + "\n" + text);
          }
          for (int l = -1; l <= 2 && report.verdict() == Report.Status.HOLDS; l++) {
            int open = l;
            List<Behaviour> runs =
                IntStream.rangeClosed(-1, 2).mapToObj(h -> onJvm(jvm, name, h, open)).toList();
            runs.forEach(
                p -> runs.forEach(q -> assertFalse(differ(p, q), () -> runs + "\n" + text)));
          }
        });
    assertTrue(
        Stream.of(Report.Status.HOLDS, Report.Status.VIOLATED)
            .allMatch(verdict -> verdicts.getOrDefault(verdict, 0) >= SEEDS / 6),
        verdicts::toString);
  }

  /** The programs call the library, pass it nulls, and start a thread that may die. */
  @Test
  void leaksThroughTheLibraryReproduceOnTheJvmAndProofsSurviveIt() throws InterruptedException {
    List<String> subjects = List.copyOf(RandomCalls.SUBJECTS.keySet());
    Map<String, String> texts = new LinkedHashMap<>();
    IntStream.range(FIRST, FIRST + SEEDS / 2)
        .forEach(
            seed ->
                texts.put(
                    "Calls" + seed,
                    RandomCalls.withSecret(
                        "Calls" + seed,
                        subjects.get(seed * 7 % subjects.size()),
                        new Random(seed).nextLong())));
    Jvm jvm = new Jvm(texts);
    Map<Report.Status, Integer> verdicts = new EnumMap<>(Report.Status.class);
    for (Map.Entry<String, String> text : texts.entrySet()) {
      Report report = JavaPrograms.check(text.getValue(), "run");
      verdicts.merge(report.verdict(), 1, Integer::sum);
      List<Behaviour> runs = new ArrayList<>();
      for (int h = 0; h < 4; h++) {
        int secret = h;
        runs.add(
            jvm.runWithThreads(
                classes ->
                    classes
                        .loadClass(text.getKey())
                        .getMethod("run", int.class)
                        .invoke(null, secret)));
      }
      Supplier<String> context = () -> report.diagnostics() + "\n" + runs + "\n" + text.getValue();
      assertFalse(
          Set.of(Report.Status.ERROR, Report.Status.INTERNAL_ERROR).contains(report.verdict()),
          context);
      for (Explanation finding : report.findings()) {
        List<Behaviour> two =
            finding.violation().runs().stream()
                .map(run -> runs.get(JavaPrograms.inputsOf(run.run()).get("h").intValue()))
                .toList();
        assertTrue(
            finding.track().equals(new Track.Outputs(Channel.OUT))
                ? differ(two.get(0), two.get(1))
                : two.stream().allMatch(run -> run.uncaught() != null),
            context);
      }
      if (report.verdict() == Report.Status.HOLDS) {
        runs.forEach(p -> runs.forEach(q -> assertFalse(differ(p, q), context)));
        assertTrue(
            runs.stream().map(Behaviour::uncaught).filter(Objects::nonNull).distinct().count() <= 1,
            context);
      }
    }
    assertTrue(
        Stream.of(Report.Status.HOLDS, Report.Status.VIOLATED)
            .allMatch(verdict -> verdicts.getOrDefault(verdict, 0) >= SEEDS / 18),
        verdicts::toString);
  }

  /** A run that an exception ends may stop short. */
  static boolean differ(Behaviour p, Behaviour q) {
    return !p.printed().equals(q.printed())
        && !(p.uncaught() != null && q.printed().startsWith(p.printed()))
        && !(q.uncaught() != null && p.printed().startsWith(q.printed()));
  }
}
