package dev.hyna.frontend.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.cli.Invocation;
import dev.hyna.frontend.hyn.PolicyReader;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordingTest {
  private static final String EXCLUSIVE =
      "policy { node normal : od(y, z) { on Deb_y -> debugY; } node debugY : od(z) { on Clear -> normal; } }";
  private static final String QUIET = "x,y,z,action\n0,0,0,\n0,0,0,Deb_y\n0,0,0,Deb_z\n";

  private static Problem load(String policy, String... runs) throws InputException {
    List<SourceFile> files =
        IntStream.range(0, runs.length).mapToObj(i -> new SourceFile("run" + i, runs[i])).toList();
    return RecordingFrontend.load(files, new SourceFile("p.hna", policy), Budget.unlimited());
  }

  private static Set<String> failures(String policy, String... runs) throws InputException {
    Outcome outcome = Programs.check(load(policy, runs), CheckOptions.DEFAULT);
    assertEquals(List.of(), outcome.undecided());
    return outcome.violations().stream()
        .map(violation -> violation.node() + " " + violation.part())
        .collect(Collectors.toSet());
  }

  @Test
  void actionsThatDifferOnlyInCaseAreRefusedUnlessThePolicyNamesBoth() throws InputException {
    String[] runs = {"y,action\n0,Go\n1,\n", "y,action\n0,go\n2,\n"};
    InputException refusal =
        assertThrows(
            InputException.class, () -> load("policy { node a : od(y) { on Go -> a; } }", runs));
    assertEquals("run1:2:3", refusal.diagnostics().get(0).span().toString());
    assertEquals(Set.of(), failures("policy { node a : od(y) { on Go, go -> a; } }", runs));
  }

  @Test
  void anUnderscoreInThePolicyStandsForASpaceInTheHeader() throws InputException {
    assertEquals(
        Set.of("a od(door_open)"),
        failures("policy { node a : od(door_open); }", "Door Open\n0\n1\n", "door-open\n0\n2\n"));
  }

  @Test
  void thePapersTableFailsAtDebugYAndNamesFileAndRow() {
    Invocation traces =
        Invocation.of(
            "traces",
            "--format",
            "json",
            "--policy",
            "docs/examples/exclusive.hna",
            "docs/examples/run1.csv",
            "docs/examples/run2.csv");
    assertEquals(1, traces.status(), traces.out());
    var findings = traces.result(0).getAsJsonArray("findings");
    assertEquals(1, findings.size());
    var finding = findings.get(0).getAsJsonObject();
    assertEquals(
        "debugY z", finding.get("node").getAsString() + " " + finding.get("track").getAsString());
    var sink = finding.getAsJsonObject("sink");
    assertTrue(
        List.of("docs/examples/run1.csv:4", "docs/examples/run2.csv:5")
            .contains(sink.get("file").getAsString() + ":" + sink.get("line")),
        sink.toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x;y;z;action\r\n1;0;0;\r\n1;1;0;Deb_y\r\n1;1;1;Deb_z",
        "x\ty\tz\taction\r1\t0\t0\t\r1\t1\t0\tDeb_y\r1\t1\t1\tDeb_z\r",
        "sep=;\n\"x\";\"y\";\"z\";\"action\"\n\"1\";\"0\";\"0\";\"\"\n1;1;0;\"Deb_y\"\n1;1;1;Deb_z\n",
        "Run 2, the \"bad one,,,\n\nx,y,z,action\n,,,\n1,0,0\n\n1,1,0,Deb_y,,\n1,1,1,Deb_z\n,,,\n",
        "Action , Z , Y , X\n , 0 , 0 , 1\n Deb_y , 0 , +1 , 1\n Deb_z , 1.0 , 01 , 1\n",
        ",time,y,z,note,action\n0,0.5,0,0,,-\n1,0.75,1,0,\"a, b\nc\",Deb_y\n2,1,1,1,7,Deb_z\n"
      })
  void takesFilesAsSpreadsheetsSaveThem(String run) throws InputException {
    assertEquals(Set.of("debugY od(z)"), failures(EXCLUSIVE, QUIET, run));
  }

  @Test
  void infersBooleansWordsAndArrays() throws InputException {
    String policy = "policy { node n : od_strict(b, w, a); }";
    assertEquals(
        Set.of(),
        failures(
            policy,
            "b,w,a[0],a[1]\nTRUE,on,1,-2\nFalse,off,1,3\n",
            "a[1],a[0],w,b\n-2,1,on,true\n3,1,off,FALSE\n"));
    assertEquals(
        Set.of("n od_strict(w)", "n od_strict(a[1])"),
        failures(policy, "b,w,a[0],a[1]\nTRUE,on,1,2\n", "b,w,a[0],a[1]\nTrue,off,1,3\n"));
  }

  @Test
  void nothingFollowsAnActionOnTheLastRow() throws InputException {
    String policy = "policy { node open : true { on Close -> shut; } node shut : od(y); }";
    assertEquals(
        Set.of(),
        failures(policy, "y,action\n1,Close\n", "y,action\n2,Close\n", "y,action\n3,Close\n0,\n"));
    assertEquals(
        Set.of("shut od(y)"),
        failures(policy, "y,action\n1,Close\n1,\n", "y,action\n3,Close\n0,\n"));
    String witness =
        "policy { node open : true { on Close -> shut; } node shut : exists p, q. y(p) != y(q); }";
    assertEquals(Set.of(), failures(witness, "y,action\n1,Close\n"));
    assertEquals(1, failures(witness, "y,action\n1,Close\n", "y,action\n3,Close\n0,\n").size());
  }

  @Test
  void aRunThatReachesItsLastRowHasFinished() throws InputException {
    assertEquals(
        Set.of("n noninterference(y)"),
        failures("policy { node n : noninterference(y); }", "y\n0\n", "y\n0\n1\n"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"Deb_y", "status", "status(Deb_y)", "status(Clear), Deb_y"})
  void patternsMatchTheValuesOfActions(String pattern) throws InputException {
    assertEquals(
        Set.of("m od(y)"),
        failures(
            "policy { node n : true { on " + pattern + " -> m; } node m : od(y); }",
            "y,status,action\n0,Off,status(Deb_y)\n1,Deb_y,\n",
            "y,status,action\n0,Off,status(Deb_y)\n2,Deb_y,\n"));
  }

  @ParameterizedTest
  @CsvSource({
    "door(TRUE), door(TRUE)",
    "door(True), door(true)",
    "door(true), door(TRUE)",
    "y, door(y)",
    "door(y), door(y)",
    "a[1], a[1](1)",
    "a[1](1), a[1](1)"
  })
  void aPatternMatchesTheActionHoweverTheRunSpellsIt(String pattern, String action)
      throws InputException {
    String policy = "policy { node n : true { on " + pattern + " -> m; } node m : od(y); }";
    String run = "y,a[0],a[1],action\n0,0,0,%s\n%d,0,1,\n";
    assertEquals(
        Set.of("m od(y)"), failures(policy, run.formatted(action, 1), run.formatted(action, 2)));
    String other = "a[0](1)";
    assertEquals(Set.of(), failures(policy, run.formatted(other, 1), run.formatted(other, 2)));
  }

  @Test
  void aColumnIsNotReadJustBecauseARunOrABuiltInHasItsName() throws InputException {
    assertEquals(
        Set.of(),
        failures(
            "policy { node n : od(y) && forall p, q. done(p) -> [y, z](q) <= [y, z](p); }",
            "y,z,p,q,done,od\n0,0,,,,\n"));
  }

  @Test
  void refusesAnArrayThatNoTypeHolds() {
    InputException refusal =
        assertThrows(
            InputException.class,
            () ->
                load(
                    "policy { node n : forall p. a[0](p) == a[1](p); }",
                    "a[0],a[1]\n-1,18446744073709551615"));
    assertTrue(refusal.getMessage().contains("one type of 64 bits"), refusal.getMessage());
  }

  @Test
  void theActionsOptionTakesTheMeaningThatWasRecorded() throws InputException {
    String policy = "policy { node n : od(y) { on Go -> n; } }";
    Program carried = load(policy, "y,action\n0,s(Go)\n").program();
    assertEquals(
        List.of(ActionPattern.of(null, carried.names().enums().get(0).valueOf(BigInteger.ZERO))),
        PolicyReader.patterns("Go", carried));
    Program named = load(policy, "y,action\nGo,Go\nGo,s(Stop)\n").program();
    assertEquals(List.of(ActionPattern.of("Go", null)), PolicyReader.patterns("Go", named));
    Program both = load(policy, "y,action\n0,Go\n0,s(Go)\n").program();
    assertEquals(
        "`Go` stands for several actions here",
        assertThrows(InputException.class, () -> PolicyReader.patterns("Go", both)).getMessage());
  }

  @Test
  void aValueCountsOnlyOnceItIsReleased() throws InputException {
    String policy = "policy { node n : od(y); }";
    assertEquals(
        Set.of("n od(y)"), failures(policy, "y,action\n1,Show(1)\n", "y,action\n2,Show(2)\n"));
    assertEquals(
        Set.of(), failures(policy, "y,action\n0,Show(1)\n1,\n", "y,action\n0,Show(2)\n2,\n"));
  }

  @Test
  void warnsOnlyOfALikelyMisspelling() throws InputException {
    assertEquals(List.of(), load(EXCLUSIVE, QUIET).warnings());
    assertEquals(1, load(EXCLUSIVE, QUIET, QUIET.replace("action", "event")).warnings().size());
    assertEquals(
        List.of("did you mean `Deb_y`?"),
        load(EXCLUSIVE.replace("Deb_y", "deb_y"), QUIET).warnings().stream()
            .map(SourceDiagnostic::help)
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "y,z/0,0/1,#3:3#no value",
        "y,z/0,0/1#3:2#no value",
        "y,z/0,on#2:3#holds integers",
        "y;z/0;1,5#2:3#whole number",
        "y,z/0,1.000#2:3#whole number",
        "y,z/0,99999999999999999999#2:3#64 bits",
        "y,z/0,0,0#2:5#3 cells",
        "y,z/0,0/0,\"0/1,1#3:1#quotes",
        "y,z,z/0,0,0#1:5#two columns",
        "y,x/0,0#1:1#no column `z`",
        "y,z#1:1#no rows",
        "y,z/Go/0,0#2:1#seems to be an action",
        "/#1:1#no header",
        "0,0/1,1#1:1#no header",
        "y,z/0,0/y,z#3:1#header stands here again",
        "y,z,action/0,0,NA#2:5#may be an action",
        "y,z,action/0,0,Open Close#2:5#not an action"
      })
  void namesTheCauseAndThePlace(String run, String place, String message) {
    SourceDiagnostic error =
        assertThrows(InputException.class, () -> load(EXCLUSIVE, QUIET, run.replace('/', '\n')))
            .diagnostics()
            .get(0);
    assertTrue(error.message().contains(message), error.message());
    assertEquals("run1:" + place, String.valueOf(error.span()));
  }

  @Test
  void agreesWithComparingAllPairsOfSegments() throws InputException {
    for (long seed : RandomPrograms.seeds(300).toArray()) {
      Random random = new Random(seed * 7919);
      Map<String, Set<String>> slices = new HashMap<>();
      String[] runs = new String[2 + random.nextInt(3)];
      Arrays.setAll(runs, unused -> randomRun(random, slices));
      Set<String> expected = new HashSet<>();
      slices.forEach(
          (slice, words) -> {
            if (slice.substring(0, slice.length() - 1).contains("A")) {
              if (words.size() > 1) {
                expected.add("m od_strict(y)");
              }
            } else if (words.stream()
                .anyMatch(
                    p -> words.stream().anyMatch(q -> !p.startsWith(q) && !q.startsWith(p)))) {
              expected.add("n od(y)");
            }
          });
      assertEquals(
          expected,
          failures("policy { node n : od(y) { on A -> m; } node m : od_strict(y); }", runs),
          String.join("\n", runs));
    }
  }

  /** Adds the run's words to their slices, each named by its history and its closer. */
  private static String randomRun(Random random, Map<String, Set<String>> slices) {
    StringBuilder csv = new StringBuilder("y,action\n");
    String history = "";
    String word = "";
    for (int left = 1 + random.nextInt(6); left > 0; left--) {
      String letter = List.of("0", "0", "0", "0", "0", "1", "2").get(random.nextInt(7));
      String action = List.of("", "", "", "A", "A", "B").get(random.nextInt(6));
      csv.append(letter).append(',').append(action).append('\n');
      word += word.endsWith(letter) ? "" : letter;
      if (!action.isEmpty() || left == 1) {
        history += action.isEmpty() ? "." : action;
        slices.computeIfAbsent(history, unused -> new HashSet<>()).add(word);
        word = "";
      }
    }
    return csv.toString();
  }

  @Test
  void keepingOnlyTheDecisiveRowsChangesNoFinding() throws InputException {
    SourceFile policy =
        new SourceFile(
            "p.hna",
            "policy { actions deterministic; node n : od(x, y) && od_strict(y) { on A -> m; } node m : noninterference(x) && od(y); } policy joint { node n : od_joint(v, w); }");
    Set<Integer> counts = new HashSet<>();
    int saved = 0;
    for (long seed : RandomPrograms.seeds(300).toArray()) {
      List<SourceFile> runs = nearCopies(new Random(seed * 7919));
      Problem whole = RecordingFrontend.load(runs, policy, Integer.MAX_VALUE, Budget.unlimited());
      Problem thinned = RecordingFrontend.load(runs, policy, 0, Budget.unlimited());
      assertEquals(findings(whole), findings(thinned), "seed " + seed);
      counts.add(findings(whole).size());
      saved += whole.program().steps().size() - thinned.program().steps().size();
    }
    assertTrue(counts.containsAll(List.of(0, 1, 2, 3)) && saved > 1000, counts + " " + saved);
  }

  private static List<String> findings(Problem problem) {
    return Programs.check(problem, CheckOptions.DEFAULT).violations().stream()
        .map(found -> found.node() + " " + found.part() + " " + found.history().size())
        .toList();
  }

  /** Runs whose columns go through the same values at their own pace, but for a rare slip. */
  private static List<SourceFile> nearCopies(Random random) {
    int[][] values = new int[4][];
    Arrays.setAll(values, unused -> random.ints(12, 0, 3).toArray());
    List<SourceFile> runs = new ArrayList<>();
    for (int run = 2 + random.nextInt(3); run > 0; run--) {
      StringBuilder csv = new StringBuilder("x,y,v,w,action\n");
      for (String action : List.of("B", "A", "")) {
        int[] at = new int[3];
        for (int row = random.nextInt(8) == 0 ? 1 + random.nextInt(20) : 60; row > 0; row--) {
          for (int column = 0; column < 4; column++) {
            csv.append(random.nextInt(2000) == 0 ? 3 : values[column][at[Math.min(column, 2)]])
                .append(',');
          }
          csv.append(row == 1 ? action : "").append('\n');
          Arrays.setAll(at, column -> Math.min(11, at[column] + random.nextInt(2)));
        }
      }
      runs.add(new SourceFile("run" + run, csv.toString()));
    }
    return runs;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y,z/0,0/1,0/Deb_y/1,1/Deb_z",
        "z,y,action/0,0,/Deb_y/1,0,Deb_z",
        "action,y,z/,0,0/Deb_y/Deb_z,0,1"
      })
  void anActionMayStandAloneOnItsLine(String run) throws InputException {
    assertEquals(Set.of("debugY od(z)"), failures(EXCLUSIVE, QUIET, run.replace('/', '\n')));
    assertEquals(List.of(), load(EXCLUSIVE, QUIET, run.replace('/', '\n')).warnings());
  }

  @Test
  void aLoneActionThatNothingElseNamesGetsAWarning() throws InputException {
    String message = load(EXCLUSIVE, QUIET, "y,z\n0,0\nTotal\n").warnings().get(0).message();
    assertTrue(message.startsWith("`Total` stands alone and is read as an action"), message);
  }

  @Test
  void aLoneNameThatCanBeAValueStaysOneAndIsPointedAt() throws InputException {
    SourceDiagnostic warning =
        load("policy { node n : od(mode) { on Go -> n; } }", "mode\nOff\nGo\n").warnings().get(0);
    assertEquals(
        "run0:3:1 `Go` seems to be an action, but is read as a value",
        warning.span() + " " + warning.message());
  }
}
