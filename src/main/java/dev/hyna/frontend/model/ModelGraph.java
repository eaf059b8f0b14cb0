package dev.hyna.frontend.model;

import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Origin;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the worlds and edges of a model into a structure, with an error for each bad one. */
final class ModelGraph {
  private static final List<String> WORLD = List.of("initial", "blocked", "values");
  private static final List<String> EDGE =
      List.of(
          "from",
          "to",
          "action",
          "released",
          "output",
          "secretRead",
          "error",
          "thread",
          "line",
          "statement");

  private final Structure structure;
  private final ModelNames vocabulary;
  private final Budget budget;
  private final Map<String, Structure.Point> worlds = new LinkedHashMap<>();
  private final Map<String, Integer> secretReads = new HashMap<>();
  private final List<SourceDiagnostic> errors = new ArrayList<>();
  private boolean hasStart;

  ModelGraph(Structure structure, ModelNames vocabulary, Budget budget) {
    this.structure = structure;
    this.vocabulary = vocabulary;
    this.budget = budget;
  }

  void read(JsonValue model) throws InputException {
    Set<String> left = new HashSet<>();
    for (JsonValue edge : model.itemsOf("edges")) {
      edge.allowOnly(EDGE);
      left.add(edge.get("from").spelling());
    }
    JsonValue listed = model.get("worlds");
    // Each world takes a reference for each cell.
    budget.requireMemory(8L * listed.members().size() * structure.cellCount());
    for (JsonValue.Member world : listed.members()) {
      try {
        world(world, left.contains(world.name()));
      } catch (InputException e) {
        note(e);
        worlds.put(world.name(), structure.world(structure.defaults(), false));
      }
    }
    for (JsonValue edge : model.itemsOf("edges")) {
      try {
        edge(edge);
      } catch (InputException e) {
        note(e);
      }
    }
    if (!errors.isEmpty()) {
      throw new InputException(errors);
    }
    if (!hasStart) {
      throw listed.invalid("no world is initial", "give at least one \"initial\": true");
    }
  }

  private void note(InputException error) throws InputException {
    if (errors.size() >= Limits.ERRORS.max()) {
      errors.add(Limits.ERRORS.exceeded(error.diagnostics().get(0).span()));
      throw new InputException(errors);
    }
    errors.addAll(error.diagnostics());
  }

  private void world(JsonValue.Member member, boolean hasEdges) throws InputException {
    budget.spend(1L + structure.cellCount());
    JsonValue world = member.value();
    world.allowOnly(WORLD);
    boolean blocked = world.flag("blocked", false);
    if (blocked && hasEdges) {
      throw world.get("blocked").invalid("an edge leaves this world, so it is not blocked", null);
    }
    Structure.Point point =
        structure.world(vocabulary.valuation(world.membersOf("values")), !hasEdges && !blocked);
    worlds.put(member.name(), point);
    if (world.flag("initial", false)) {
      structure.start(
          point, new Span(world.span().file(), member.key().span().start(), world.span().end()));
      hasStart = true;
    }
  }

  private void edge(JsonValue edge) throws InputException {
    budget.spend(1L + structure.cellCount());
    Structure.Point from = named(edge.get("from"));
    JsonValue error = edge.find("error");
    JsonValue output = edge.find("output");
    JsonValue secretRead = edge.find("secretRead");
    Effect label = null;
    if (error != null) {
      exclude(edge, "error", "to", "action", "output");
      label = new Effect.Check(Expr.of(false), new RunError(error.string()));
    } else if (edge.find("action") != null) {
      exclude(edge, "action", "output", "secretRead");
      label = vocabulary.action(edge);
    } else if (output != null) {
      label = vocabulary.output(output);
    }
    structure.connect(
        from,
        error != null ? from : named(edge.get("to")),
        label,
        secretRead == null
            ? Step.NO_CHOICE
            : secretReads.computeIfAbsent(secretRead.spelling(), unused -> secretReads.size()),
        new Origin(Origin.Kind.STATEMENT, edge.span(), null));
  }

  private static void exclude(JsonValue edge, String present, String... others)
      throws InputException {
    for (String other : others) {
      if (edge.find(other) != null) {
        throw edge.get(other)
            .invalid("an edge with \"" + present + "\" cannot have \"" + other + "\"", null);
      }
    }
  }

  private Structure.Point named(JsonValue name) throws InputException {
    Structure.Point world = worlds.get(name.spelling());
    if (world == null) {
      throw name.unknown("world", name.spelling(), worlds.keySet());
    }
    return world;
  }
}
