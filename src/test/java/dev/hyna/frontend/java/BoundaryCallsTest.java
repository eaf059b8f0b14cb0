package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.frontend.java.JavaPrograms.Behaviour;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Calls every modelled public method of the classes in boundaries.txt, here and on the JVM, and
 * compares results, exceptions with their messages, and calls back into the program. Each method
 * gets one call; -Dhyna.seeds=N gives it up to N, and -Dhyna.only=TEXT picks classes by name.
 */
class BoundaryCallsTest {
  private static final int CALLS_OF_A_METHOD = Integer.getInteger("hyna.seeds", 1);
  private static final int CALLS_IN_A_PROGRAM = 100;

  /** Calls that draw by chance, start a thread, name a model's class, or exhaust the memory. */
  private static final Pattern LEFT_OUT =
      Pattern.compile(
          "\\.(random|start|getClass|wait|printStackTrace|\\w+Async)\\(|Objects.hash.*Fault"
              + "|(repeat|setLength|pow|shift\\w+|Buil\\w+|Buffer|Queue|setScale|divide|copyOf\\w*)\\(.*M(AX|IN)_VALUE");

  private final List<String> faults = new ArrayList<>();
  private int compared;

  @Test
  void theModelsDoWhatTheJdkDoes() throws IOException, ClassNotFoundException {
    List<String> calls = calls();
    for (int from = 0; from < calls.size(); from += CALLS_IN_A_PROGRAM) {
      compare(
          new ArrayList<>(calls.subList(from, Math.min(calls.size(), from + CALLS_IN_A_PROGRAM))));
    }
    assertEquals("", String.join("\n", faults));
    assertTrue(
        compared > calls.size() * 0.8, compared + " of " + calls.size() + " calls were compared");
  }

  private static List<String> calls() throws IOException, ClassNotFoundException {
    Routines routines = JavaPrograms.library();
    ClassTable table = routines.table();
    List<String> calls = new ArrayList<>();
    for (String line : Files.readAllLines(Path.of("src/test/resources/java/boundaries.txt"))) {
      List<String> words = List.of(line.split(" ; ", -1));
      if (!line.startsWith("java.")
          || !words.get(0).contains(System.getProperty("hyna.only", ""))) {
        continue;
      }
      Class<?> type = Class.forName(words.get(0));
      Stream.<Executable>concat(Stream.of(type.getConstructors()), Stream.of(type.getMethods()))
          .filter(
              code ->
                  code.getDeclaringClass() != Object.class
                      && !(type.isEnum() && code.getName().equals("hashCode"))
                      && isModelled(code, table.library(type), routines))
          .sorted(Comparator.comparing(Executable::toString))
          .forEach(
              code -> {
                List<String> all =
                    new ArrayList<>(BoundaryCalls.of(type, code, words.subList(1, words.size())));
                all.removeIf(LEFT_OUT.asPredicate());
                Collections.shuffle(all, new Random(code.toString().hashCode()));
                calls.addAll(all.subList(0, Math.min(all.size(), CALLS_OF_A_METHOD)));
              });
    }
    return calls.stream().distinct().toList();
  }

  private static boolean isModelled(Executable code, ClassInfo type, Routines routines) {
    List<String> parameters =
        Stream.of(code.getParameterTypes()).map(Class::getSimpleName).toList();
    if (code instanceof Method method && method.isBridge() && code.getName().equals("compareTo")) {
      return false;
    }
    return (code instanceof Method
            ? type.methods(code.getName())
            : Stream.concat(
                    type.declared(MethodInfo.class, MethodInfo.CONSTRUCTOR).stream(),
                    type.declared(MethodInfo.class, "create").stream())
                .toList())
        .stream()
            .filter(
                method ->
                    method.parameters().stream()
                        .map(JavaType::simpleName)
                        .toList()
                        .equals(parameters))
            .anyMatch(
                method ->
                    !method.isAbstract()
                        && routines
                            .of(method)
                            .refusals()
                            .noneMatch(
                                refusal ->
                                    refusal.diagnostic().message().startsWith("the library call")));
  }

  /** A call that is refused, or whose run is cut off, gives no wrong answer and is passed over. */
  private void compare(List<String> calls) {
    Problem problem = null;
    while (problem == null) {
      try {
        problem = JavaPrograms.load(BoundaryCalls.program("Calls", calls), "run");
      } catch (InputException refused) {
        SourceDiagnostic error = refused.diagnostics().get(0);
        int line =
            Stream.concat(
                        Stream.of(error.span()), error.labels().stream().map(label -> label.span()))
                    .mapToInt(span -> Objects.requireNonNull(span).line())
                    .max()
                    .orElseThrow()
                - BoundaryCalls.FIRST_LINE;
        assertTrue(line >= 0 && !calls.get(line).isEmpty(), () -> error + "\n" + calls);
        calls.set(line, "");
      }
    }
    Jvm jvm = new Jvm(Map.of("Calls", BoundaryCalls.program("Calls", calls)));
    for (int n = 0; n < calls.size(); n++) {
      int call = n;
      Behaviour own = JavaPrograms.interpret(problem, Map.of("n", (long) n));
      if (own.uncaught() == null && !calls.get(n).isEmpty()) {
        Behaviour real =
            jvm.run(
                classes ->
                    classes.loadClass("Calls").getMethod("run", int.class).invoke(null, call));
        compared++;
        if (!agree(real.printed().lines().toList(), own.printed().lines().toList())) {
          faults.add(
              calls.get(n)
                  + "\n  JVM: "
                  + real.printed().lines().toList()
                  + "\n  own: "
                  + own.printed().lines().toList());
        }
      }
    }
  }

  private static boolean agree(List<String> real, List<String> own) {
    return real.size() == own.size()
        && IntStream.range(0, real.size()).allMatch(i -> agree(real.get(i), own.get(i)));
  }

  /**
   * JDKs word their messages differently, so only those of 17 are compared. Neither are those that
   * describe a null, or that the model leaves to the JVM. One about an index may give more numbers.
   */
  private static boolean agree(String real, String own) {
    String head = real.substring(0, real.indexOf(':') + 1);
    if (real.equals(own) || !real.startsWith("throws ") || !own.startsWith(head)) {
      return real.equals(own);
    }
    return Runtime.version().feature() != 17
        || head.contains("NullPointer")
        || own.contains("\0")
        || (head.contains("IndexOutOfBounds") && numbers(own).containsAll(numbers(real)));
  }

  private static List<String> numbers(String message) {
    return List.of(message.split("[^-0-9]+", -1));
  }
}
