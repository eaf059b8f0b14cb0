package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.explain.Explanation;
import dev.hyna.frontend.java.JavaPrograms.Behaviour;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.policy.Track;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.io.PrintStream;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Makes the two runs of each leak in the coursework on the JVM, with the inputs that Hyna gave. */
class CourseworkReplayTest {
  /** Hides the labels' methods and {@code Scanner} with ones that give the inputs of a run. */
  private static final String STUBS =
      """
      static String input(String queue) { return replay.Inputs.input(queue); }
      static int secretInt(int... range) { return Integer.parseInt(input("secret")); }
      static long secretLong() { return Long.parseLong(input("secret")); }
      static boolean secretBoolean() { return Boolean.parseBoolean(input("secret")); }
      static <E extends Enum<E>> E secretEnum(Class<E> type) { return Enum.valueOf(type, input("secret")); }
      static int intField(String name) { return Integer.parseInt(input(name)); }
      static Integer IntegerField(String name) { return intField(name); }
      static char charField(String name) { return (char) intField(name); }
      static double doubleField(String name) { return Double.parseDouble(input(name)); }
      static String StringField(String name) { return input(name); }
      static class Random { int nextInt(int bound) { return secretInt(); } }
      static class Scanner {
        Scanner(InputStream in) {}
        boolean hasNextInt() { return Boolean.parseBoolean(input("public")); }
        int nextInt() { return intField("public"); }
        double nextDouble() { return doubleField("public"); }
        String next() { return input("public"); }
      }
      """;

  /** A witness may stop before the program does; the run then ends at its next input. */
  private static final String INPUTS =
      """
      package replay;
      public class Inputs {
        public static java.util.Map<String, java.util.Queue<String>> queues;
        public static String input(String queue) {
          if (!queues.containsKey(queue) || queues.get(queue).isEmpty()) {
            System.exit(0);
          }
          return queues.get(queue).remove();
        }
      }
      """;

  private static final Jvm JVM = compile();

  static List<Case> leaks() {
    return Case.read("coursework.txt").stream()
        .filter(program -> program.text().contains("// expect: violated"))
        .toList();
  }

  private static Jvm compile() {
    Map<String, String> texts =
        new HashMap<>(
            leaks().stream()
                .collect(Collectors.toMap(Case::className, CourseworkReplayTest::stubbed)));
    texts.put("replay.Inputs", INPUTS);
    return new Jvm(texts);
  }

  private static String stubbed(Case program) {
    return program
        .text()
        .replaceAll(
            "(@Secret (?:@Range\\(.*?\\) )?\\w+ (\\w+) (\\w+))[^;]*;", "$1 = $2Field(\"$3\");")
        .replaceAll("@Secret |@Range\\(.*?\\) ", "")
        .replace("printStackTrace()", "printStackTrace(System.out)")
        .replace("public class Case {", "public class Case {" + STUBS);
  }

  @ParameterizedTest
  @MethodSource("leaks")
  void theJvmShowsTheLeak(Case program) {
    List<Explanation> findings =
        JavaPrograms.check(program.text(), null).findings().stream()
            .filter(finding -> finding.track() instanceof Track.Outputs)
            .toList();
    assertFalse(findings.isEmpty());
    for (Explanation finding : findings) {
      List<Run> runs = finding.violation().runs().stream().map(run -> run.run()).toList();
      String p = replay(program, runs.get(0)).printed();
      String q = replay(program, runs.get(1)).printed();
      assertTrue(
          !p.startsWith(q) && !q.startsWith(p),
          () ->
              inputsOf(runs.get(0))
                  + " prints "
                  + p
                  + "\n"
                  + inputsOf(runs.get(1))
                  + " prints "
                  + q);
    }
  }

  /** An uncaught exception is printed last, so that its message counts. */
  private static Behaviour replay(Case program, Run run) {
    return JVM.run(
        classes -> {
          classes.loadClass("replay.Inputs").getField("queues").set(null, inputsOf(run));
          try {
            classes
                .loadClass(program.className())
                .getMethod("main", String[].class)
                .invoke(null, (Object) new String[0]);
          } catch (InvocationTargetException e) {
            ((PrintStream) classes.loadClass("host.Host").getField("out").get(null))
                .println(e.getCause());
          }
        });
  }

  /** The value of each secret field, and the secret and the public inputs in their order. */
  private static Map<String, Queue<String>> inputsOf(Run run) {
    Map<String, Queue<String>> queues = new HashMap<>();
    for (Variable variable : run.initial().program().arbitrary()) {
      variable.cells().forEach(cell -> add(queues, variable.name(), run.initial().value(cell)));
    }
    for (Move move : run.moves()) {
      if (move.input() != null) {
        Variable variable = move.step().input().variable();
        add(
            queues,
            variable.name().startsWith("initial ")
                ? variable.name()
                : variable.level() == Variable.Level.PUBLIC ? "public" : "secret",
            move.input());
      }
    }
    return queues;
  }

  private static void add(Map<String, Queue<String>> queues, String name, Value value) {
    queues
        .computeIfAbsent(name.replace("initial ", ""), unused -> new ArrayDeque<>())
        .add(value.toString().replaceAll("^\"|\"$", "").translateEscapes());
  }
}
