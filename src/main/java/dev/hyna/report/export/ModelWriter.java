package dev.hyna.report.export;

import com.google.gson.FormattingStyle;
import com.google.gson.stream.JsonWriter;
import dev.hyna.explain.FormText;
import dev.hyna.frontend.model.ModelFrontend;
import dev.hyna.kripke.World;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Names;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.report.machine.Json;
import dev.hyna.report.machine.RunJson;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes a structure as a model that has the program's verdict, one world or edge to a line. */
final class ModelWriter {
  private final Problem problem;
  private final Program program;
  private final Listing listing;
  private final EnumNames enums;
  private final Set<String> readable = new HashSet<>();

  ModelWriter(Problem problem, Listing listing) {
    this.problem = problem;
    this.program = problem.program();
    this.listing = listing;
    this.enums = new EnumNames(listing.graph());
    program.globals().forEach(variable -> readable.add(variable.name()));
  }

  String write() {
    int[] worlds = listing.worlds();
    return Json.document(
        json -> {
          json.beginObject()
              .name("version")
              .value(ModelFrontend.VERSION)
              .name("source")
              .value(problem.sources().get(0).name());
          declarations(json);
          List<String> policy = policy();
          if (!policy.isEmpty()) {
            Json.strings(json.name("policy"), policy);
          }
          json.name("worlds").beginObject();
          for (int world : worlds) {
            oneLine(json.name(Listing.name(world)), line -> world(line, world));
          }
          json.endObject().name("edges").beginArray();
          for (int world : worlds) {
            for (Listing.Edge edge : listing.edgesFrom(world)) {
              oneLine(json, line -> edge(line, edge));
            }
          }
          json.endArray().endObject();
        });
  }

  private void declarations(JsonWriter json) throws IOException {
    Names names = program.names();
    json.name("enums").beginObject();
    for (Type.Enumeration type : enums.all()) {
      oneLine(json.name(type.name()), line -> Json.strings(line, type.literals()));
    }
    json.endObject().name("constants").beginObject();
    for (Map.Entry<String, Value> constant : names.constants().entrySet()) {
      RunJson.value(json.name(constant.getKey()), enums.of(constant.getValue()));
    }
    json.endObject().name("variables").beginObject();
    for (Variable variable : program.globals()) {
      oneLine(json.name(variable.name()), line -> variable(line, variable));
    }
    oneLine(json.endObject().name("channels"), line -> Json.strings(line, names.channels()));
    oneLine(json.name("actions"), line -> Json.strings(line, names.actions()));
  }

  private void variable(JsonWriter json, Variable variable) throws IOException {
    json.beginObject().name("type").value(enums.of(variable.type()).toString());
    if (variable.level() != Variable.Level.NEITHER) {
      json.name("level").value(variable.level().name().toLowerCase(Locale.ROOT));
    }
    if (variable.isArray()) {
      json.name("length").value(variable.length());
    }
    if (variable.isArray()
        && (variable.axes().size() > 1
            || variable.axes().get(0).offset() < variable.name().length())) {
      json.name("last").value(new Cell(variable, variable.length() - 1).toString());
    }
    json.endObject();
  }

  /**
   * The lines of the policies. The default one follows from the levels, unless only dead code gave
   * it something to check.
   */
  private List<String> policy() {
    List<String> lines = new ArrayList<>();
    for (PolicyAutomaton policy : problem.policies()) {
      if (policy.span() != null) {
        policy.span().text().lines().map(String::stripTrailing).forEach(lines::add);
      }
    }
    WorldGraph graph = listing.graph();
    if (lines.isEmpty()
        && program.globals().stream()
            .noneMatch(variable -> variable.level() == Variable.Level.PUBLIC)
        && IntStream.range(0, graph.edgeCount())
            .noneMatch(
                edge ->
                    graph.acts(edge)
                        || (graph.output(edge) != null
                            && isWritten(Objects.requireNonNull(graph.output(edge)).channel())))) {
      lines.add("policy default { actions deterministic; node main : noninterference(out); }");
    }
    return lines;
  }

  private void world(JsonWriter json, int number) throws IOException {
    World world = listing.graph().world(number);
    json.beginObject();
    if (listing.isInitial(number)) {
      json.name("initial").value(true);
    }
    if (listing.isBlocked(number)) {
      json.name("blocked").value(true);
    }
    json.name("values").beginObject();
    for (Cell cell : listing.cells()) {
      Variable variable = cell.variable();
      if (cell.element() == 0) {
        json.name(variable.name());
        if (variable.isArray()) {
          json.beginArray();
        }
      }
      RunJson.value(json, enums.of(world.value(cell)));
      if (variable.isArray() && cell.element() == variable.length() - 1) {
        json.endArray();
      }
    }
    json.endObject().endObject();
  }

  private void edge(JsonWriter json, Listing.Edge edge) throws IOException {
    Step step = edge.step();
    json.beginObject().name("from").value(Listing.name(edge.from()));
    if (edge.error() != null) {
      json.name("error").value(edge.error().message());
    } else {
      json.name("to").value(Listing.name(edge.to()));
    }
    Action action = edge.action();
    if (action != null) {
      json.name("action").value(enums.of(action).toString());
      if (action.value() != null && action.released() == readable.contains(action.name())) {
        json.name("released").value(action.released());
      }
    }
    if (edge.output() != null && isWritten(edge.output().channel())) {
      RunJson.value(
          json.name("output")
              .beginObject()
              .name("channel")
              .value(edge.output().channel().name())
              .name("value"),
          enums.of(edge.output().value()));
      json.endObject();
    }
    if (step.readsSecret() || step.secretChoice() != Step.NO_CHOICE) {
      json.name("secretRead").value("r" + (step.readsSecret() ? step.id() : step.secretChoice()));
    }
    json.name("thread")
        .value(program.threads().get(step.thread()).name())
        .name("line")
        .value(step.origin().span().line());
    String statement = FormText.of(program).statement(step);
    if (!statement.isEmpty()) {
      json.name("statement").value(statement);
    }
    json.endObject();
  }

  /**
   * A model has no levels, so its default policy would watch a channel that this observer cannot
   * see.
   */
  private boolean isWritten(Channel channel) {
    return channel.isPublic()
        || problem.policies().stream()
            .anyMatch(policy -> policy.tracks().contains(new Track.Outputs(channel)));
  }

  private static void oneLine(JsonWriter json, Json.Content content) throws IOException {
    StringWriter line = new StringWriter();
    JsonWriter inner = new JsonWriter(line);
    inner.setFormattingStyle(FormattingStyle.COMPACT.withSpaceAfterSeparators(true));
    content.write(inner);
    json.jsonValue(line.toString());
  }
}
