package dev.hyna.analysis.run;

import dev.hyna.explain.StepText;
import dev.hyna.frontend.model.JsonValue;
import dev.hyna.frontend.model.WrittenValues;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the runs of a finding in a JSON report again, and compares each step with its record. */
public final class Replay {
  private final JsonValue report;

  public Replay(SourceFile file, Budget budget) throws InputException {
    report = JsonValue.parse(file, budget);
    if (report.find("results") == null) {
      throw RunMisfit.BAD_RUN.because(
          "this is no report: it has no \"results\"",
          report.head(),
          "write one with `hyna check --format json -o FILE`");
    }
    report.get("version").number(1, 1);
  }

  /** What {@code -D} overrode when the report was made. */
  public Map<String, String> constants() throws InputException {
    Map<String, String> constants = new LinkedHashMap<>();
    for (JsonValue.Member member : report.membersOf("constants")) {
      constants.put(member.name(), member.value().spelling());
    }
    return constants;
  }

  /** The name of the policy that a finding breaks; null if there is no such finding. */
  public @Nullable String policy(String file, int finding) throws InputException {
    List<JsonValue> findings = resultFor(file).itemsOf("findings");
    JsonValue policy = finding > findings.size() ? null : findings.get(finding - 1).find("policy");
    return policy == null ? null : policy.string();
  }

  /** The run of a warning, which counts from 1 among those of that file that have a run. */
  public Played warning(String file, Program program, int number, Budget budget)
      throws InputException {
    JsonValue result = resultFor(file);
    List<JsonValue> warnings = warningsWithRuns(result);
    if (number > warnings.size()) {
      throw RunMisfit.BAD_RUN.because(
          "there is no warning "
              + number
              + " with a run: the report has "
              + warnings.size()
              + " for this file",
          result.get("file").span(),
          null);
    }
    JsonValue warning = warnings.get(number - 1);
    String title = "warning " + number + ": " + warning.get("message").string();
    return replay(warning.get("run"), program, title, budget);
  }

  private static List<JsonValue> warningsWithRuns(JsonValue result) throws InputException {
    List<JsonValue> warnings = new ArrayList<>();
    for (JsonValue diagnostic : result.itemsOf("diagnostics")) {
      if (diagnostic.find("run") != null) {
        warnings.add(diagnostic);
      }
    }
    return warnings;
  }

  /**
   * The runs of a finding, which counts from 1 among those of that file. Where the file has no
   * finding, its warnings are counted in their place.
   */
  public List<Played> runs(String file, Program program, int finding, Budget budget)
      throws InputException {
    JsonValue result = resultFor(file);
    List<JsonValue> findings = result.itemsOf("findings");
    if (findings.isEmpty() && !warningsWithRuns(result).isEmpty()) {
      return List.of(warning(file, program, finding, budget));
    } else if (finding > findings.size()) {
      throw RunMisfit.BAD_RUN.because(
          "there is no finding "
              + finding
              + ": the report has "
              + findings.size()
              + " for this file",
          result.get("file").span(),
          null);
    }
    List<Played> runs = new ArrayList<>();
    for (JsonValue run : findings.get(finding - 1).itemsOf("runs")) {
      runs.add(replay(run, program, "finding " + finding, budget));
    }
    if (runs.isEmpty()) {
      throw RunMisfit.BAD_RUN.because(
          "finding " + finding + " has no runs: no single run can show it",
          findings.get(finding - 1).head(),
          null);
    }
    return runs;
  }

  /**
   * The report may have been made in another folder, so the longest common ending of the paths
   * decides.
   */
  private JsonValue resultFor(String file) throws InputException {
    List<JsonValue> results = report.itemsOf("results");
    List<JsonValue> best = new ArrayList<>();
    int longest = 0;
    for (JsonValue result : results) {
      int common = commonEnding(file, result.get("file").string());
      if (common > longest) {
        longest = common;
        best.clear();
      }
      if (common == longest) {
        best.add(result);
      }
    }
    if (best.isEmpty() || (best.size() > 1 && longest != Integer.MAX_VALUE)) {
      throw RunMisfit.BAD_RUN.because(
          "the report has no single result for " + file,
          report.get("results").head(),
          "name the file as the report does");
    }
    return best.get(0);
  }

  private static int commonEnding(String path, String other) {
    String[] one = path.split("[/\\\\]", -1);
    String[] two = other.split("[/\\\\]", -1);
    int common = 0;
    while (common < Math.min(one.length, two.length)
        && one[one.length - 1 - common].equals(two[two.length - 1 - common])) {
      common++;
    }
    return path.equals(other) ? Integer.MAX_VALUE : common;
  }

  private static Played replay(JsonValue run, Program program, String owner, Budget budget)
      throws InputException {
    Interpreter interpreter = new Interpreter(program);
    World initial = initial(run, program);
    List<Transition> transitions = new ArrayList<>();
    World world = initial;
    for (JsonValue record : run.itemsOf("steps")) {
      budget.spend(World.slotCount(program));
      Transition transition = interpreter.apply(world, move(record, program));
      if (transition == null) {
        throw misfit(record, "this step cannot be taken");
      }
      compare(record, transition);
      transitions.add(transition);
      world = transition.after();
    }
    String name = run.get("name").string();
    return new Played(
        name,
        "run " + name + " of " + owner,
        new Execution(initial, transitions),
        Played.Ending.at(world, interpreter, Played.Ending.END_OF_REPORT),
        List.of());
  }

  private static World initial(JsonValue run, Program program) throws InputException {
    JsonValue start = run.get("start");
    Map<Cell, Value> values = new HashMap<>();
    for (Cell cell : program.cells()) {
      JsonValue value =
          cell.variable().role() == Variable.Role.GLOBAL
              ? run.get("initial").find(cell.toString())
              : start.get("cells").find(Integer.toString(cell.index()));
      if (value != null) {
        values.put(cell, valueOf(cell.variable(), value));
      }
    }
    int location = start.get("location").number(0, Integer.MAX_VALUE);
    World world = World.initial(program, new Program.Start(location, values, null), Map.of());
    if (new Interpreter(program).replay(new Run(world, List.of())) == null) {
      throw misfit(run.get("initial"), "the program cannot start like this");
    }
    return world;
  }

  private static Move move(JsonValue record, Program program) throws InputException {
    int id = record.get("id").number(0, Integer.MAX_VALUE);
    if (id >= program.steps().size()) {
      throw misfit(record, "the program has no such step");
    }
    Step step = program.steps().get(id);
    Place target = step.input();
    JsonValue input = record.find("input");
    return new Move(
        step, target == null || input == null ? null : valueOf(target.variable(), input));
  }

  private static Value valueOf(Variable variable, JsonValue written) throws InputException {
    Value value = WrittenValues.in(variable.type(), written.spelling());
    if (value == null) {
      throw misfit(written, "this is not a value of `" + variable + "`");
    }
    return value;
  }

  /** Lines are left out, so that a new comment does not spoil a report. */
  private static void compare(JsonValue record, Transition transition) throws InputException {
    Map<String, String> recorded = new TreeMap<>();
    for (String name : List.of("thread", "action", "error")) {
      if (record.find(name) != null) {
        recorded.put(name + " ", record.get(name).string());
      }
    }
    JsonValue output = record.find("output");
    if (output != null) {
      recorded.put(output.get("channel").string() + " gets ", output.get("value").spelling());
    }
    for (JsonValue.Member change : record.membersOf("changes")) {
      recorded.put(change.name() + " = ", change.value().spelling());
    }

    Map<String, String> actual = new TreeMap<>(Map.of("thread ", StepText.thread(transition)));
    if (transition.action() != null) {
      actual.put("action ", transition.action().toString());
    }
    if (transition.error() != null) {
      actual.put("error ", transition.error().message());
    }
    if (transition.output() != null) {
      actual.put(transition.output().channel() + " gets ", transition.output().value().toString());
    }
    for (Cell cell : transition.changes()) {
      if (cell.variable().role() == Variable.Role.GLOBAL) {
        actual.put(cell + " = ", transition.after().value(cell).toString());
      }
    }
    if (!recorded.equals(actual)) {
      throw new InputException(
          misfit(record, "this step has " + spell(recorded))
              .diagnostics()
              .get(0)
              .withLabel(transition.step().origin().span(), "this now gives " + spell(actual)));
    }
  }

  private static String spell(Map<String, String> facts) {
    return facts.entrySet().stream()
        .map(fact -> fact.getKey() + fact.getValue())
        .collect(Collectors.joining(", "));
  }

  private static InputException misfit(JsonValue place, String complaint) {
    return RunMisfit.BAD_RUN.because(
        "the report does not fit the program: " + complaint,
        place.head(),
        "if the program has changed, check it again for a new report");
  }
}
