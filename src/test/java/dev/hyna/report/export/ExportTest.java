package dev.hyna.report.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.hyna.analysis.Frontends;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.cli.Invocation;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.HynFrontend;
import dev.hyna.frontend.model.ModelFrontend;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  private static final String DOOR =
      """
      secret h : bool;
      public l : bool;
      action Open;
      emit Open;
      l := h; // "quoted"
      policy door { node shut : od(l) { on Open -> open; } node open : true; }
      """;

  private static String export(
      Problem problem, Exports.Subject subject, Exports.Language notation) {
    return Exports.render(problem, subject, notation, Budget.unlimited());
  }

  private static Problem exported(Problem problem, LoadOptions options) throws InputException {
    return ModelFrontend.load(
        new SourceFile("m.json", export(problem, Exports.Subject.STRUCTURE, Exports.Language.JSON)),
        options,
        Budget.unlimited());
  }

  private static Set<String> failures(Problem problem) {
    Outcome outcome = Programs.check(problem, CheckOptions.DEFAULT);
    assertEquals(List.of(), outcome.undecided());
    return outcome.violations().stream()
        .map(
            one ->
                one.policy()
                    + " "
                    + one.node()
                    + " "
                    + one.part()
                    + " after "
                    + one.history().size())
        .collect(Collectors.toSet());
  }

  @Test
  void anExportHasTheFindingsOfItsProgram() throws InputException {
    SourceFile other =
        new SourceFile(
            "p.hna",
            """
        policy { node n : noninterference(l, out, log) && forall p. done(p) { on k(1), A(1), declassify -> m; } node m : od_strict(a) && exists p. !done(p); }""");
    for (long seed : RandomPrograms.seeds(120).toArray()) {
      String text = RandomPrograms.text(seed);
      Problem problem = Programs.load(text);
      if (WorldGraph.explore(problem.program(), Budget.unlimited()).size() > 3000) {
        continue;
      }
      assertEquals(failures(problem), failures(exported(problem, LoadOptions.NONE)), text);
      LoadOptions replaced = new LoadOptions(Map.of(), other);
      assertEquals(
          failures(
              HynFrontend.loadAll(new SourceFile("p.hyn", text), replaced, Budget.unlimited())
                  .get(0)),
          failures(exported(problem, replaced)),
          text);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "core/endless-bit",
        "core/released-late",
        "core/channels",
        "core/crash",
        "core/deadlock",
        "core/race",
        "core/action-values",
        "logic/later-action-splits-runs",
        "logic/every-run-finishes"
      })
  void anExportAndItsOwnExportHaveTheFindingsOfAKnownCase(String name)
      throws IOException, InputException {
    Problem problem =
        Programs.load(Files.readString(Path.of("src/test/resources/cases", name + ".hyn")));
    Problem model = exported(problem, LoadOptions.NONE);
    assertEquals(failures(problem), failures(model));
    assertEquals(failures(problem), failures(exported(model, LoadOptions.NONE)));
  }

  @Test
  void aProgramWhoseOnlyOutputIsDeadStillHolds() throws InputException {
    assertEquals(
        Set.of(),
        failures(
            exported(
                Programs.load("secret h : bool; if (h && !h) { output(1); }"), LoadOptions.NONE)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Kind.A", "h ? Kind.A : Kind.B"})
  void aJavaExportKeepsEnumsApartThatShareLiterals(String shown) throws InputException {
    SourceFile java =
        new SourceFile(
            "Door.java",
            """
    import dev.hyna.labels.*;
    class Door {
      enum Kind { A, B }
      enum Grade { B, A }
      @Secret static boolean h;
      @Public static Grade grade = Grade.A;
      @Public static Kind kind;
      public static void main(String[] args) { grade = Grade.B; kind = %s; System.out.println(grade); }
    }"""
                .formatted(shown));
    Problem problem = Frontends.load(java, LoadOptions.NONE, null, Budget.unlimited()).get(0);
    assertEquals(shown.equals("Kind.A"), failures(problem).isEmpty());
    assertEquals(failures(problem), failures(exported(problem, LoadOptions.NONE)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"A", "Open(A)", "kind(A)"})
  void aPatternMeansTheLiteralOfEveryEnumThatHasIt(String pattern) throws InputException {
    SourceFile java =
        new SourceFile(
            "Door.java",
            """
    import dev.hyna.labels.*;
    @Policy("policy { node a : true { on %s -> b; } node b : od(l); }")
    class Door {
      enum Kind { A, B }
      enum Grade { B, A }
      @Secret static boolean h;
      @Public static Kind kind = Kind.B;
      @Public static int l;
      public static void main(String[] args) {
        Flow.emit("Open", Kind.A);
        kind = Flow.publicEnum(Kind.class);
        l = h ? 1 : 2;
      }
    }"""
                .formatted(pattern));
    Problem problem = Frontends.load(java, LoadOptions.NONE, null, Budget.unlimited()).get(0);
    assertEquals(1, failures(problem).size());
    assertEquals(failures(problem), failures(exported(problem, LoadOptions.NONE)));
  }

  @Test
  void slicesAreEdgesWithTheirClosersAndLines() {
    JsonObject graph =
        JsonParser.parseString(
                export(Programs.load(DOOR), Exports.Subject.SLICES, Exports.Language.JSON))
            .getAsJsonObject();
    assertEquals(List.of("shut", "open", "-"), facts(graph, "nodes", "node"));
    assertEquals(List.of("w0 w1", "w2 w3 w4 w5", "-"), facts(graph, "nodes", "worlds"));
    assertEquals(List.of("Open", "end"), facts(graph, "edges", "closedBy"));
    assertEquals(List.of("4", "-"), facts(graph, "edges", "lines"));
  }

  @Test
  void aPolicyIsItsAutomaton() {
    JsonObject graph =
        JsonParser.parseString(
                export(Programs.load(DOOR), Exports.Subject.POLICY, Exports.Language.JSON))
            .getAsJsonObject();
    assertEquals(List.of("od(l)", "true"), facts(graph, "nodes", "formula"));
    assertEquals(List.of("true", "false"), facts(graph, "nodes", "initial"));
    assertEquals(List.of("Open"), facts(graph, "edges", "on"));
  }

  private static List<String> facts(JsonObject graph, String kind, String name) {
    return graph.getAsJsonArray(kind).asList().stream()
        .map(JsonElement::getAsJsonObject)
        .map(one -> one.has(name) ? one.get(name).getAsString() : "-")
        .toList();
  }

  @Test
  void sourceTextStaysTextInDot() {
    String dot =
        export(
            Programs.load("public l : bool;\nl := /* \\\" */ true;"),
            Exports.Subject.STRUCTURE,
            Exports.Language.DOT);
    assertTrue(dot.contains("w0 -> w1 [ label=\"line 2: l := /* \\\\\\\" */ true\" ]"), dot);
  }

  @Test
  void theCommandWritesAModelThatCheckReads(@TempDir Path folder) {
    Path model = folder.resolve("race.json");
    assertEquals(
        0, Invocation.of("export", "-o", model, "docs/course/10-race/broken.hyn").status());
    Invocation check = Invocation.of("check", "--format", "json", model);
    assertEquals(1, check.status(), check.out());
    assertEquals(4, check.result(0).getAsJsonArray("findings").size());
    assertEquals(2, Invocation.of("export", "-o", model, model).status());
    assertEquals(
        1, Invocation.withInput(Invocation.of("export", model).out(), "check", "-").status());
  }
}
