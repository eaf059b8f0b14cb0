package dev.hyna.frontend.java;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Labels;
import dev.hyna.frontend.java.code.Reading;
import dev.hyna.frontend.java.code.Routines;
import dev.hyna.frontend.java.draft.Finisher;
import dev.hyna.frontend.java.inline.PrintInliner;
import dev.hyna.frontend.java.types.ClassTable;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Problem;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads, checks and runs Java programs for tests. */
final class JavaPrograms {
  /** What a run printed, and the class of the exception that ended it, if one did. */
  record Behaviour(String printed, @Nullable String uncaught) {}

  private JavaPrograms() {}

  static Problem load(String text, @Nullable String entry) throws InputException {
    return JavaFrontend.load(
            List.of(new SourceFile("Test.java", text)),
            LoadOptions.NONE,
            null,
            entry,
            Budget.unlimited())
        .get(0);
  }

  static Report check(
      List<SourceFile> files,
      LoadOptions options,
      @Nullable SourceFile rifl,
      @Nullable String entry) {
    Budget budget = Budget.of(Duration.ofSeconds(Long.getLong("hyna.timeout", 120)));
    return new Input(
            files.get(0).name(), own -> JavaFrontend.load(files, options, rifl, entry, own))
        .check(CheckOptions.DEFAULT, null, budget);
  }

  /** The routines of an empty program, through which the models can be compiled. */
  static Routines library() {
    SourceFile file = new SourceFile("A.java", "class A { static void main() {} }");
    ClassTable table = new ClassTable(List.of(file), null, Budget.unlimited());
    return new Routines(
        table,
        new Labels(table, false),
        EntryMethod.find(null, table, List.of(file)),
        Map.of(),
        Reading.SOME_RUNS,
        Budget.unlimited());
  }

  static Report check(String text, @Nullable String entry) {
    return check(List.of(new SourceFile("Test.java", text)), LoadOptions.NONE, null, entry);
  }

  /** Runs a sequential program on our interpreter, with its inputs given by name. */
  static Behaviour interpret(Problem problem, Map<String, Long> inputs) {
    return interpret(problem.program(), inputs, printed -> spell(problem, printed));
  }

  /** What a sequential program without inputs prints. */
  static String printedBy(Finisher.Result lowered) {
    List<HeapObject> letters = lowered.letters().getOrDefault(Channel.OUT, List.of());
    return interpret(
            lowered.program(), Map.of(), printed -> PrintInliner.spell(printed, letters, true))
        .printed();
  }

  private static Behaviour interpret(
      Program program, Map<String, Long> inputs, Function<List<Value>, String> spelling) {
    Function<Variable, Value> input =
        variable ->
            variable
                .type()
                .valueOf(BigInteger.valueOf(inputs.get(variable.name().replace("initial ", ""))));
    Map<Cell, Value> secrets = new HashMap<>();
    program
        .arbitrary()
        .forEach(variable -> secrets.put(new Cell(variable, 0), input.apply(variable)));
    Interpreter interpreter = new Interpreter(program);
    World world = World.initial(program, program.starts().get(0), secrets);
    List<Value> printed = new ArrayList<>();
    String uncaught = null;
    while (!world.finished() && !world.crashed()) {
      List<Step> enabled = interpreter.enabled(world);
      assertEquals(1, enabled.size(), "steps that a sequential program can take");
      Place read = enabled.get(0).input();
      Transition made =
          interpreter.apply(
              world, new Move(enabled.get(0), read == null ? null : input.apply(read.variable())));
      if (made.output() != null && made.output().channel().equals(Channel.OUT)) {
        printed.add(made.output().value());
      }
      uncaught = made.error() == null ? null : made.error().message().replace("uncaught ", "");
      world = made.after();
    }
    return new Behaviour(spelling.apply(printed), uncaught);
  }

  static String spell(Problem problem, List<Value> printed) {
    JavaDoubts spelling = (JavaDoubts) problem.doubt();
    return PrintInliner.spell(
        printed, spelling.literals().get(Channel.OUT), spelling.printsLines());
  }

  /** The inputs with which a run begins, by name. */
  static Map<String, Long> inputsOf(Run run) {
    Map<String, Long> inputs = new HashMap<>();
    run.initial()
        .program()
        .arbitrary()
        .forEach(
            variable ->
                variable
                    .cells()
                    .forEach(
                        cell ->
                            inputs.put(
                                cell.toString().replace("initial ", ""),
                                run.initial().value(cell).number().longValue())));
    run.moves().stream()
        .filter(move -> move.input() != null)
        .forEach(
            move ->
                inputs.put(
                    move.step().input().variable().name(), move.input().number().longValue()));
    return inputs;
  }
}
