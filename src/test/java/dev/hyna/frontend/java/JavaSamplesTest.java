package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Expected;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.explain.Explanation;
import dev.hyna.frontend.java.JavaPrograms.Behaviour;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JavaSamplesTest {
  /** Stands in for the labels' inputs: a sample takes at most one, whose value the test sets. */
  private static final String FLOW =
      """
      package dev.hyna.labels;
      public class Flow {
        public static long next;
        public static boolean secretBoolean() { return next != 0; }
        public static int secretInt() { return (int) next; }
        public static int secretInt(int min, int max) { return (int) next; }
        public static <E> E secretEnum(Class<E> type) { return type.getEnumConstants()[(int) next]; }
        public static <E> E publicEnum(Class<E> type) { return secretEnum(type); }
        public static boolean declassify(boolean value) { return value; }
        public static void emit(String action) {}
      }
      """;

  private static final Jvm JVM = compile();

  static List<Path> samples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("samples/java"))) {
      return files.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    }
  }

  private static String classOf(Path sample) {
    return sample.getFileName().toString().replace(".java", "");
  }

  private static Jvm compile() {
    Map<String, String> texts = new HashMap<>(Map.of("dev.hyna.labels.Flow", FLOW));
    try {
      for (Path sample : samples()) {
        texts.put(classOf(sample), Files.readString(sample));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Jvm(texts);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void hasItsVerdictAndASequentialLeakShowsOnTheJvm(Path sample) throws InputException {
    Report report = Expected.assertMet(sample, CheckOptions.DEFAULT);
    assertEquals(
        classOf(sample).endsWith("Fixed") ? Report.Status.HOLDS : Report.Status.VIOLATED,
        report.verdict());
    for (Explanation finding : report.findings()) {
      if (report.problems().get(0).program().threads().size() == 1
          && finding.track() instanceof Track.Outputs) {
        List<Behaviour> runs =
            finding.violation().runs().stream()
                .map(witness -> replay(classOf(sample), witness.run()))
                .toList();
        assertTrue(DifferentialTest.differ(runs.get(0), runs.get(1)), runs::toString);
      }
    }
  }

  private static Behaviour replay(String name, Run run) {
    return JVM.run(
        classes -> {
          Class<?> sample = classes.loadClass(name);
          for (Move move : run.moves()) {
            if (move.input() != null) {
              classes
                  .loadClass("dev.hyna.labels.Flow")
                  .getField("next")
                  .setLong(null, move.input().number().longValue());
            }
          }
          for (Variable secret : run.initial().program().arbitrary()) {
            Field field = sample.getDeclaredField(secret.name());
            field.setAccessible(true);
            for (Cell cell : secret.cells()) {
              Value value = run.initial().value(cell);
              if (secret.isArray()) {
                Array.set(field.get(null), cell.element(), value.number().intValue());
              } else if (value instanceof Value.Literal text) {
                field.set(null, text.toString().replace("\"", ""));
              } else {
                field.set(
                    null,
                    value instanceof Value.Bool truth
                        ? (Object) truth.truth()
                        : (Object) value.number().intValue());
              }
            }
          }
          sample.getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        });
  }
}
