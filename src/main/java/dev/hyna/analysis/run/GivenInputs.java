package dev.hyna.analysis.run;

import dev.hyna.frontend.model.WrittenValues;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The initial values and the values of reads: those that a user gave, then random ones. */
final class GivenInputs {
  private static final int MOST_ATTEMPTS = 2000;

  private final Program program;
  private final Random random;
  private final Map<String, Deque<String>> given = new LinkedHashMap<>();
  private final Set<String> exhausted = new LinkedHashSet<>();

  /** Each text is {@code NAME=VALUE,VALUE,...}. */
  GivenInputs(Program program, List<String> texts, Random random) throws InputException {
    this.program = program;
    this.random = random;
    Set<String> read =
        program.steps().stream()
            .map(Step::input)
            .filter(Objects::nonNull)
            .map(place -> place.variable().name())
            .collect(Collectors.toCollection(LinkedHashSet::new));
    chosenInputs().forEach(variable -> read.add(variable.name()));
    for (String text : texts) {
      String name = name("--input", text, read, "that the program reads");
      for (String value : value(text).split(",", -1)) {
        given.computeIfAbsent(name, unused -> new ArrayDeque<>()).add(value.strip());
      }
    }
  }

  /** The inputs that a {@code where} has chosen at the start. */
  private List<Variable> chosenInputs() {
    return program.arbitrary().stream()
        .filter(
            variable ->
                variable.role() == Variable.Role.TEMPORARY
                    && variable.level() == Variable.Level.NEITHER)
        .toList();
  }

  /** Each text is {@code NAME=VALUE}, for a cell whose initial value is open. */
  World initial(List<String> texts) throws InputException {
    Map<String, Cell> open = new LinkedHashMap<>();
    for (Cell cell : program.cells()) {
      if (!program.hasStatements() || program.arbitrary().contains(cell.variable())) {
        open.putIfAbsent(cell.toString(), cell);
      }
    }
    Map<Cell, Value> chosen = new HashMap<>();
    for (Variable input : chosenInputs()) {
      Deque<String> values = given.getOrDefault(input.name(), new ArrayDeque<>());
      for (int element = 0; element < input.length() && !values.isEmpty(); element++) {
        chosen.put(new Cell(input, element), parse(input, values.remove()));
      }
    }
    List<Program.Start> starts = new ArrayList<>(program.starts());
    for (String text : texts) {
      Cell cell =
          Objects.requireNonNull(
              open.get(name("--initial", text, open.keySet(), "whose initial value is open")));
      Value value = parse(cell.variable(), value(text));
      chosen.put(cell, value);
      starts.removeIf(start -> !start.values().getOrDefault(cell, value).equals(value));
    }
    if (starts.isEmpty()) {
      throw RunMisfit.BAD_RUN.because(
          "no initial world has " + String.join(" and ", texts), null, null);
    }
    return admitted(starts, chosen);
  }

  /** Draws the values that were not given until they satisfy the program's {@code where}. */
  private World admitted(List<Program.Start> starts, Map<Cell, Value> given) throws InputException {
    Interpreter interpreter = new Interpreter(program);
    for (int attempt = 0; attempt <= MOST_ATTEMPTS; attempt++) {
      Map<Cell, Value> chosen = new HashMap<>();
      for (Variable variable : program.arbitrary()) {
        variable.cells().forEach(cell -> chosen.put(cell, any(cell.type())));
      }
      if (attempt == MOST_ATTEMPTS) {
        chosen.putAll(program.example());
      }
      chosen.putAll(given);
      World world = World.initial(program, starts.get(random.nextInt(starts.size())), chosen);
      if (program.initially().is(true) || interpreter.isInitial(world)) {
        return world;
      }
    }
    throw RunMisfit.BAD_RUN.because(
        "no start was found that has these initial values and satisfies the program's `where`",
        null,
        "give a value that satisfies it for each variable that it names");
  }

  /** The value that the step reads, if it reads. */
  @Nullable Value next(Step step) throws InputException {
    Place place = step.input();
    if (place == null) {
      return null;
    }
    Variable variable = place.variable();
    Deque<String> values = given.get(variable.name());
    if (values != null && !values.isEmpty()) {
      return parse(variable, values.remove());
    }
    if (values != null) {
      exhausted.add(variable.name());
    }
    return any(variable.type());
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    exhausted.forEach(
        name -> notes.add("The values for " + name + " ran out, and the seed chose the rest."));
    given.forEach(
        (name, values) -> {
          if (!values.isEmpty()) {
            notes.add(
                "These values for "
                    + name
                    + " were never read: "
                    + String.join(", ", values)
                    + ".");
          }
        });
    return notes;
  }

  private Value any(Type type) {
    BigInteger offset;
    do {
      offset = new BigInteger(type.bits(), random);
    } while (offset.compareTo(type.size()) >= 0);
    return type.valueOf(type.min().add(offset));
  }

  private static String name(String option, String text, Set<String> known, String kind)
      throws InputException {
    if (text.indexOf('=') < 1) {
      throw RunMisfit.BAD_RUN.because(option + " takes NAME=VALUE, not `" + text + "`", null, null);
    }
    String name = text.substring(0, text.indexOf('=')).strip();
    if (!known.contains(name)) {
      throw RunMisfit.BAD_RUN.because(
          option + " names `" + name + "`, which is no variable " + kind,
          null,
          known.isEmpty()
              ? "there is none"
              : "use one of " + known.stream().limit(20).collect(Collectors.joining(", ")));
    }
    return name;
  }

  private static String value(String text) {
    return text.substring(text.indexOf('=') + 1).strip();
  }

  private static Value parse(Variable variable, String text) throws InputException {
    Value value = WrittenValues.in(variable.type(), text);
    if (value == null) {
      throw RunMisfit.BAD_RUN.because(
          "`" + text + "` is not a value of `" + variable + "`, whose type is " + variable.type(),
          variable.span(),
          null);
    }
    return value;
  }
}
