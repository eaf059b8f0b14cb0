package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.javaparser.ast.Node;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routine;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.frontend.java.types.JavaSyntax;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.frontend.java.types.MethodInfo;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/**
 * Every call must resolve to the method that javac picks, and every expression to its erased type.
 */
class JavacJudgeTest {
  /** javac gives these the type that they are wanted as, which says nothing about their own. */
  private static final Set<Tree.Kind> TAKE_THEIR_TARGET =
      Set.of(
          Tree.Kind.CONDITIONAL_EXPRESSION, Tree.Kind.SWITCH_EXPRESSION, Tree.Kind.PARENTHESIZED);

  static Map<String, String> programs() {
    Map<String, String> texts = new LinkedHashMap<>();
    for (String file : List.of("library", "coursework", "sequential", "verdicts")) {
      Case.read(file + ".txt")
          .forEach(
              program ->
                  texts.put(
                      file + program.className(),
                      program.text().replaceFirst("package case", "package " + file + "case")));
    }
    IntStream.range(0, 20)
        .forEach(seed -> texts.put("Seed" + seed, RandomJava.text("Seed" + seed, seed, "", 2)));
    return texts;
  }

  /** For each program, javac's answers by the sort of question and the place. */
  static Map<String, Map<String, String>> javac(Map<String, String> texts) throws IOException {
    List<JavaFileObject> sources =
        texts.entrySet().stream().map(text -> Jvm.source(text.getKey(), text.getValue())).toList();
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(
                    new StringWriter(),
                    null,
                    null,
                    List.of("-proc:none", "-cp", Jvm.labelsPath()),
                    null,
                    sources);
    Iterable<? extends CompilationUnitTree> units = task.parse();
    task.analyze();
    Trees trees = Trees.instance(task);
    Types types = task.getTypes();
    Function<TypeMirror, String> erased =
        type -> types.erasure(type).toString().replaceAll(".*\\.|@\\w+ ", "");
    Map<String, Map<String, String>> answers = new HashMap<>();
    Iterator<String> names = texts.keySet().iterator();
    for (CompilationUnitTree unit : units) {
      Map<String, String> own = new HashMap<>();
      answers.put(names.next(), own);
      new TreePathScanner<Void, Void>() {
        @Override
        public Void scan(Tree tree, Void unused) {
          if (tree instanceof ExpressionTree && !TAKE_THEIR_TARGET.contains(tree.getKind())) {
            TreePath path = new TreePath(getCurrentPath(), tree);
            String place =
                trees.getSourcePositions().getStartPosition(unit, tree)
                    + "-"
                    + trees.getSourcePositions().getEndPosition(unit, tree);
            TypeMirror type = trees.getTypeMirror(path);
            if (type != null
                && type.getKind()
                    .name()
                    .matches(
                        "DECLARED|ARRAY|TYPEVAR|INTERSECTION|BOOLEAN|BYTE|SHORT|CHAR|INT|LONG|FLOAT|DOUBLE")
                && !type.toString().contains("<anonymous")) {
              own.put("type " + place, erased.apply(type));
            }
            if (tree instanceof MethodInvocationTree
                && trees.getElement(path) instanceof ExecutableElement method) {
              own.put(
                  "call " + place,
                  method.getParameters().stream()
                      .map(parameter -> erased.apply(parameter.asType()))
                      .collect(Collectors.joining(",", method.getSimpleName() + "(", ")")));
            }
          }
          return super.scan(tree, null);
        }
      }.scan(new TreePath(unit), null);
    }
    return answers;
  }

  /** Compiles every method and lambda of a program, and gives its answers in the same form. */
  @SuppressWarnings("ReferenceEquality") // Nodes that are equal need not be the same.
  static Map<String, String> hyna(String text) {
    SourceFile file = new SourceFile("Case.java", text);
    ClassTable table = new ClassTable(List.of(file), null, Budget.unlimited());
    MethodInfo entry =
        table
            .members(MethodInfo.class)
            .filter(method -> method.node() != null)
            .findFirst()
            .orElseThrow();
    Routines routines =
        new Routines(
            table,
            new Labels(table, false),
            entry,
            Map.of(),
            Reading.SOME_RUNS,
            Budget.unlimited());
    Map<String, String> answers = new HashMap<>();
    BiConsumer<Node, Object> note =
        (node, answer) -> {
          Span span = JavaSyntax.span(file, node);
          // Models are compiled on the way, and lie in other files.
          if (node.findRootNode() == entry.node().findRootNode()) {
            answers.put(
                (answer instanceof JavaType ? "type " : "call ") + span.start() + "-" + span.end(),
                answer instanceof JavaType type
                    ? type.simpleName()
                    : ((MethodInfo) answer).signature());
          }
        };
    routines.resolved = note::accept;
    routines.typed = note::accept;
    Deque<MethodInfo> open =
        new ArrayDeque<>(
            table
                .members(MethodInfo.class)
                .filter(
                    method ->
                        !method.isAbstract() && (method.node() != null || !method.isConstructor()))
                .toList());
    while (!open.isEmpty()) {
      for (Routine.Line line : routines.of(open.remove()).lines()) {
        if (line.instruction() instanceof Instruction.New made
            && made.type() instanceof ClassInfo type
            && type.kind() == ClassInfo.Kind.LAMBDA) {
          open.addAll(type.declared(MethodInfo.class));
        }
      }
    }
    return answers;
  }

  @Test
  void agreesWithJavac() throws IOException {
    Map<String, String> texts = programs();
    Map<String, Map<String, String>> right = javac(texts);
    List<String> faults = new ArrayList<>();
    Map<String, Integer> compared = new TreeMap<>();
    texts.forEach(
        (name, text) ->
            hyna(text)
                .forEach(
                    (question, answer) -> {
                      String expected = right.get(name).get(question);
                      String[] place = question.split("[ -]", -1);
                      String written =
                          text.substring(Integer.parseInt(place[1]), Integer.parseInt(place[2]));
                      compared.merge(place[0], expected == null ? 0 : 1, Integer::sum);
                      if (expected != null && !expected.equals(answer)) {
                        faults.add(name + ": " + written + " is " + expected + ", not " + answer);
                      }
                    }));
    assertEquals("", String.join("\n", faults));
    assertTrue(
        compared.get("call") > 1_000 && compared.get("type") > 5_000,
        texts.size() + " programs: " + compared);
  }
}
