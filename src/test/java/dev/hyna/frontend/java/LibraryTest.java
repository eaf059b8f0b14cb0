package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.github.javaparser.ast.body.TypeDeclaration;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the models of the library against the JDK. */
class LibraryTest {
  static final Path MODELS = Path.of("src/main/resources/dev/hyna/frontend/java/library");
  private static final Jvm JVM = Case.compile(programs());

  static List<Case> programs() {
    return Case.read("library.txt");
  }

  @ParameterizedTest
  @MethodSource("programs")
  void printsWhatTheJvmPrints(Case program) throws InputException {
    Problem problem = JavaPrograms.load(program.text(), "Case.run");
    for (int n = 0; n < 4; n++) {
      int input = n;
      assertEquals(
          JVM.run(
              classes ->
                  classes
                      .loadClass(program.className())
                      .getMethod("run", int.class)
                      .invoke(null, input)),
          JavaPrograms.interpret(problem, Map.of("n", (long) n)),
          "n = " + n);
    }
  }

  /** A longer sweep: -Dhyna.seeds=N. */
  @Test
  void randomCallsGiveWhatTheJdkGives() throws InputException {
    Map<String, String> texts = new LinkedHashMap<>();
    for (int round = 0; round < Integer.getInteger("hyna.seeds", 1); round++) {
      for (String subject : RandomCalls.SUBJECTS.keySet()) {
        String name = "Calls" + texts.size();
        texts.put(name, RandomCalls.text(name, subject, texts.size()));
      }
    }
    Jvm jvm = new Jvm(texts);
    List<String> faults = new ArrayList<>();
    for (Map.Entry<String, String> text : texts.entrySet()) {
      List<String> real =
          jvm.run(
                  classes ->
                      classes.loadClass(text.getKey()).getMethod("run", int.class).invoke(null, 0))
              .printed()
              .lines()
              .toList();
      List<String> own =
          JavaPrograms.interpret(JavaPrograms.load(text.getValue(), "run"), Map.of("h", 0L))
              .printed()
              .lines()
              .toList();
      int at = Arrays.mismatch(real.toArray(), own.toArray());
      if (at >= 0) {
        faults.add(
            text.getKey()
                + " "
                + text.getValue().lines().findFirst().orElseThrow().replaceAll(".*\\{", "")
                + " after "
                + real.subList(Math.max(0, at - 2), at)
                + ": "
                + real.stream().skip(at).limit(2).toList()
                + ", not "
                + own.stream().skip(at).limit(2).toList());
      }
    }
    assertEquals("", String.join("\n", faults));
  }

  static List<String> modelNames() throws IOException {
    try (Stream<Path> files = Files.walk(MODELS)) {
      return files
          .filter(Files::isRegularFile)
          .map(
              file ->
                  MODELS
                      .relativize(file)
                      .toString()
                      .replaceAll("\\.java$", "")
                      .replaceAll("[/\\\\]", "."))
          .sorted()
          .toList();
    }
  }

  /** javac never sees the models, so this is their compiler. */
  @Test
  void everyModelCompiles() throws IOException {
    Routines routines = JavaPrograms.library();
    ClassTable table = routines.table();
    Deque<ClassInfo> open = new ArrayDeque<>();
    for (String name : modelNames()) {
      if (!name.equals("hyna.Machine")) {
        table
            .names()
            .qualified(name)
            .site()
            .node()
            .findAll(TypeDeclaration.class)
            .forEach(node -> open.add(table.declaredBy(node)));
      }
    }
    List<String> faults = new ArrayList<>();
    Set<ClassInfo> seen = new HashSet<>(open);
    while (!open.isEmpty()) {
      for (MethodInfo method : open.remove().declared(MethodInfo.class)) {
        if (!method.isReflected()
            && !method.isAbstract()
            && (method.node() != null || !method.isConstructor())) {
          routines
              .of(method)
              .refusals()
              .map(Refusal::diagnostic)
              .filter(
                  refusal ->
                      refusal.code() != JavaCode.JAVA_UNSUPPORTED
                          || refusal.message().matches("(the library|inferring|a call that).*"))
              .forEach(refusal -> faults.add(method + ": " + refusal.message()));
          for (Instruction instruction : routines.reached(method)) {
            if (instruction instanceof Instruction.New made
                && made.type() instanceof ClassInfo type
                && type.hasSource()
                && seen.add(type)) {
              open.add(type);
            }
          }
        }
      }
    }
    assertEquals("", String.join("\n", faults));
  }

  /** Write the page anew with -Dhyna.golden=update. */
  @Test
  void theManualListsTheModelledClasses() throws IOException {
    Map<String, List<String>> byPackage =
        modelNames().stream()
            .filter(name -> name.startsWith("java."))
            .collect(
                Collectors.groupingBy(
                    name -> name.substring(0, name.lastIndexOf('.')),
                    TreeMap::new,
                    Collectors.mapping(
                        name -> "`" + name.substring(name.lastIndexOf('.') + 1) + "`",
                        Collectors.toList())));
    String head = "| Package | Modelled classes |\n| --- | --- |\n";
    StringBuilder table = new StringBuilder(head);
    byPackage.forEach(
        (name, classes) ->
            table
                .append("| `")
                .append(name)
                .append("` | ")
                .append(String.join(", ", classes))
                .append(" |\n"));
    Path page = Path.of("docs/java.md");
    String text = Files.readString(page).replace("\r\n", "\n");
    String updated =
        text.substring(0, text.indexOf(head))
            + table
            + text.substring(text.indexOf("\n\n", text.indexOf(head)) + 1);
    if ("update".equals(System.getProperty("hyna.golden"))) {
      Files.writeString(page, updated);
    }
    assertEquals(updated, Files.readString(page).replace("\r\n", "\n"));
  }
}
