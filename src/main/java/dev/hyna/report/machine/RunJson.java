package dev.hyna.report.machine;

import com.google.gson.stream.JsonWriter;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One run as JSON. {@code initial}, {@code start} and each step's {@code id} and {@code input} are
 * enough to replay it on the same program.
 */
public final class RunJson {
  private RunJson() {}

  public static void write(JsonWriter json, String name, Execution run) throws IOException {
    World initial = run.initial();
    Program program = initial.program();
    json.beginObject().name("name").value(name);
    values(json.name("initial"), having(Variable.Role.GLOBAL, program.cells()), initial);
    start(json.name("start"), initial);
    json.name("steps").beginArray();
    for (Transition transition : run.transitions()) {
      step(json, program, transition);
    }
    json.endArray().endObject();
  }

  /** What {@code initial} leaves open. Cells go by index, since locals may share a name. */
  private static void start(JsonWriter json, World initial) throws IOException {
    Program program = initial.program();
    json.beginObject().name("location").value(initial.location(0)).name("cells").beginObject();
    for (Variable variable : program.variables()) {
      if (variable.role() != Variable.Role.GLOBAL && program.arbitrary().contains(variable)) {
        for (Cell cell : variable.cells()) {
          value(json.name(Integer.toString(cell.index())), initial.value(cell));
        }
      }
    }
    json.endObject().endObject();
  }

  private static void step(JsonWriter json, Program program, Transition transition)
      throws IOException {
    Step step = transition.step();
    json.beginObject().name("thread").value(program.threads().get(step.thread()).name());
    json.name("line").value(step.origin().span().line()).name("id").value(step.id());
    if (transition.move().input() != null) {
      value(json.name("input"), transition.move().input());
    }
    List<Cell> changed = transition.changes();
    changes(json, "changes", having(Variable.Role.GLOBAL, changed), transition.after());
    changes(json, "locals", having(Variable.Role.LOCAL, changed), transition.after());
    if (transition.action() != null) {
      json.name("action").value(transition.action().toString());
    }
    if (transition.output() != null) {
      json.name("output").beginObject().name("channel").value(transition.output().channel().name());
      value(json.name("value"), transition.output().value());
      json.endObject();
    }
    if (transition.error() != null) {
      json.name("error").value(transition.error().message());
    }
    json.endObject();
  }

  private static List<Cell> having(Variable.Role role, List<Cell> cells) {
    return cells.stream().filter(cell -> cell.variable().role() == role).toList();
  }

  private static void changes(JsonWriter json, String name, List<Cell> cells, World world)
      throws IOException {
    if (!cells.isEmpty()) {
      values(json.name(name), cells, world);
    }
  }

  private static void values(JsonWriter json, List<Cell> cells, World world) throws IOException {
    Map<String, Value> byName = new LinkedHashMap<>();
    for (Cell cell : cells) {
      byName.put(cell.toString(), world.value(cell));
    }
    json.beginObject();
    for (Map.Entry<String, Value> entry : byName.entrySet()) {
      value(json.name(entry.getKey()), entry.getValue());
    }
    json.endObject();
  }

  /** Integers are written in full, however many digits they have. */
  public static void value(JsonWriter json, Value value) throws IOException {
    if (value instanceof Value.Bool bool) {
      json.value(bool.truth());
    } else if (value instanceof Value.Int) {
      json.value(value.number());
    } else {
      json.value(value.toString());
    }
  }
}
