package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Finisher;
import dev.hyna.frontend.java.inline.Detail;
import dev.hyna.frontend.java.inline.Inliner;
import dev.hyna.frontend.java.inline.PrintInliner;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Names;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/**
 * Makes the calls of {@code collections.txt} on the models and on the JDK. A model must give the
 * same result, exception, message and calls back, or else decline: refuse the call, or note that it
 * has not followed every run. One that declines is asked again with elements that print nothing.
 */
class CollectionCallsTest {
  private static final String PROGRAM =
      """
      import java.util.*; import java.util.function.*; import java.util.stream.*; import java.util.concurrent.*;
      public class Main {
        static final int SUBJECT = 0, GROUP = 0, CALL = 0, LOUD = 0;
        static int chosen;
        static void main() throws Exception { experiment(SUBJECT, GROUP, CALL, LOUD); }
        public static void experiment(int subject, int group, int call, int loudness) throws Exception {
          start(); loud = false; chosen = call; Object c = subject(null, subject); loud = loudness > 0;
          try { group(c, group); } catch (Exception x) { System.out.println(x); }
          loud = false;
          if (c instanceof Collection || c instanceof Map) System.out.println(c);
          System.out.println("END");
        }
        %s
      }
      """;

  private static final String METHOD =
      "static Object %s(%s) throws Exception { %s return null; }\n";

  /** One call in so many is made. With -Dhyna.seeds all are, which takes some minutes. */
  private static final int STRIDE = Integer.getInteger("hyna.seeds") == null ? 59 : 1;

  private record Experiment(int subject, int group, int call, String title) {}

  private final List<Experiment> experiments = new ArrayList<>();
  private final StringBuilder members = new StringBuilder();
  private @Nullable Names names;

  @Test
  void modelsDoWhatTheJdkDoesOrDecline() throws IOException {
    assumeTrue(Runtime.version().feature() == 17, "the models follow the messages of OpenJDK 17");
    readTable();
    String text = PROGRAM.formatted(members);
    Jvm jvm = new Jvm(Map.of("Main", text));
    List<List<String>> real = List.of(onJvm(jvm, 0), onJvm(jvm, 1));
    List<SourceFile> files = List.of(new SourceFile("Main.java", text));
    ClassTable table = new ClassTable(files, null, Budget.unlimited());
    List<String> faults = new ArrayList<>();
    List<String> declined = new ArrayList<>();
    for (int i = 0; i < experiments.size(); i++) {
      Experiment experiment = experiments.get(i);
      String loud = onModels(table, files, experiment, 1);
      String own = loud != null ? loud : onModels(table, files, experiment, 0);
      String expected = plain(real.get(loud != null ? 1 : 0).get(i));
      if (own == null) {
        declined.add(experiment.title());
      } else if (!isAlike(plain(own), expected)) {
        faults.add(experiment.title() + "\n   JDK: " + expected + "\n model: " + plain(own));
      }
    }
    assertEquals("", String.join("\n", faults));
    assertTrue(declined.size() < experiments.size() / 5, () -> String.join("\n", declined));
  }

  private void readTable() throws IOException {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    Arrays.stream(
            Files.readString(Path.of("src/test/resources/java/collections.txt"))
                .split("\\R==== ", -1))
        .skip(1)
        .map(section -> section.lines().toList())
        .forEach(lines -> sections.put(lines.get(0), lines.subList(1, lines.size())));
    sections.remove("prelude").forEach(line -> members.append(line).append('\n'));
    List<String> subjects = sections.remove("subjects");
    declare(
        "subject",
        "Object",
        subjects.stream().map(line -> "return " + line.split(": ", 2)[1] + ";").toList());
    List<String> types = List.copyOf(sections.keySet());
    declare(
        "group",
        "Object",
        IntStream.range(0, types.size())
            .mapToObj(group -> "call%d((%s) c, chosen);".formatted(group, types.get(group)))
            .toList());
    for (int group = 0; group < types.size(); group++) {
      List<String> calls = sections.get(types.get(group));
      declare(
          "call" + group,
          types.get(group),
          calls.stream()
              .map(
                  call ->
                      call.startsWith("do ")
                          ? call.substring(3)
                          : "Object result = " + call + "; System.out.println(\"\" + result);")
              .toList());
      plan(subjects, group, types.get(group).replaceAll("<.*", ""), calls);
    }
  }

  /** Adds a method for each statement, so that only one is compiled, and one that chooses. */
  private void declare(String name, String type, List<String> statements) {
    StringBuilder choices = new StringBuilder();
    for (int i = 0; i < statements.size(); i++) {
      String own = name + "_" + i;
      members.append(METHOD.formatted(own, type + " c", "if (true) { " + statements.get(i) + " }"));
      choices.append("case %d: return %s(c);".formatted(i, own));
    }
    members.append(
        METHOD.formatted(name, type + " c, int which", "switch (which) {" + choices + "}"));
  }

  private void plan(List<String> subjects, int group, String name, List<String> calls) {
    int[] chosen =
        IntStream.range(0, subjects.size())
            .filter(i -> List.of(subjects.get(i).split(":", 2)[0].split(" ", -1)).contains(name))
            .toArray();

    for (int i = 0; i < chosen.length; i++) {
      for (int call = chosen[i] * 5 % STRIDE; call < calls.size(); call += STRIDE) {
        String title = subjects.get(chosen[i]).split(": ", 2)[1] + "  ::  " + calls.get(call);
        experiments.add(new Experiment(chosen[i], group, call, title));
      }
    }
  }

  private List<String> onJvm(Jvm jvm, int loudness) {
    JavaPrograms.Behaviour all =
        jvm.run(
            classes -> {
              Method method =
                  classes
                      .loadClass("Main")
                      .getMethod("experiment", int.class, int.class, int.class, int.class);
              for (Experiment one : experiments) {
                method.invoke(null, one.subject(), one.group(), one.call(), loudness);
              }
            });
    assertEquals(null, all.uncaught());
    return List.of(all.printed().split("(?<=END\n)", -1));
  }

  /** Null if the models decline. The program is parsed once, and its constants pick the call. */
  private @Nullable String onModels(
      ClassTable table, List<SourceFile> files, Experiment experiment, int loudness) {
    Budget budget = Budget.unlimited();
    Routines routines =
        new Routines(
            table,
            new Labels(table, false),
            EntryMethod.find(null, table, files),
            Map.of(
                "SUBJECT", "" + experiment.subject(),
                "GROUP", "" + experiment.group(),
                "CALL", "" + experiment.call(),
                "LOUD", "" + loudness),
            Reading.SOME_RUNS,
            budget);
    names = names == null ? PolicyNames.names(routines) : names;
    try {
      Draft draft = Inliner.inline(routines, List.of(), true, Detail.LEAN, budget);
      return draft.gaps().isEmpty()
          ? JavaPrograms.printedBy(
              new Finisher(draft, routines, false, budget)
                  .finish(names, letters -> PrintInliner.printing(letters, true)))
          : null;
    } catch (Refusal refusal) {
      return null;
    }
  }

  /** The JVM's message for a null stands for any message at its place, and so for none too. */
  private static boolean isAlike(String own, String real) {
    return own.equals(real) || own.replace(": (by the JVM)", "").equals(real);
  }

  /** Leaves out what the JVM adds to a message about its own variables and class loaders. */
  private static String plain(String printed) {
    return printed
        .replaceAll("(NullPointerException: )(Cannot |\0).*", "$1(by the JVM)")
        .replaceAll("(cannot be cast to class \\S+) \\(.*", "$1")
        .replace('\n', '|');
  }
}
