package dev.hyna.analysis.baseline;

import dev.hyna.flow.DependenceGraph;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Hashes of the slices of one program. */
final class SliceDigests {
  private static final Pattern OBJECT = Pattern.compile("\\b[A-Z]\\w*+#\\d+");

  final DependenceGraph graph;
  private final Program program;
  private final Map<BitSet, String> digests = new HashMap<>();

  SliceDigests(Program program) {
    this.program = program;
    this.graph = new DependenceGraph(program);
  }

  /**
   * A hash of the steps of a slice and of the order in which they can run. No line number and no
   * step outside the slice goes into it, so edits elsewhere leave it as it is.
   */
  String of(BitSet slice) {
    return digests.computeIfAbsent(slice, unused -> Baseline.hash(spell(slice)));
  }

  private String spell(BitSet slice) {
    Map<Integer, Integer> ranks = new HashMap<>();
    slice.stream().forEach(id -> ranks.put(id, ranks.size()));
    Speller speller = new Speller(new StringBuilder(), new LinkedHashMap<>());
    StringBuilder text = speller.text();
    for (int id : slice.stream().toArray()) {
      Step step = program.steps().get(id);
      text.append("\nthread ").append(step.thread());
      speller.spell(step.guard());
      Effects.walk(step.effects(), speller::spell);
      graph.following(List.of(step), slice).stream()
          .filter(slice::get)
          .forEach(next -> text.append(" >").append(ranks.get(next)));
    }
    speller.spell(program.initially());
    for (Variable variable : speller.numbers().keySet()) {
      text.append(
          List.of(
              variable.name(),
              variable.type().min(),
              variable.type().max(),
              variable.length(),
              variable.level(),
              variable.initials(),
              program.arbitrary().contains(variable)));
    }
    // The objects of Java are numbered as they are made, those outside the slice included.
    List<String> objects = new ArrayList<>();
    return OBJECT
        .matcher(text)
        .replaceAll(
            found -> {
              if (!objects.contains(found.group())) {
                objects.add(found.group());
              }
              return "#" + objects.indexOf(found.group());
            });
  }

  /**
   * Writes effects and expressions in prefix form, and numbers the variables, since several may
   * share a name. Baselines store the hash of this text, so it must not change.
   */
  private record Speller(StringBuilder text, Map<Variable, Integer> numbers) {
    void spell(Effect effect) {
      text.append("; ").append(labelOf(effect));
      Effects.operandsOf(effect).forEach(this::spell);
    }

    void spell(Expr whole) {
      whole.walk(expr -> text.append(' ').append(labelOf(expr)));
    }

    private Object labelOf(Effect effect) {
      if (effect instanceof Effect.Assign assign) {
        return "set " + nameOf(assign.target());
      } else if (effect instanceof Effect.Read read) {
        return "read " + nameOf(read.target()) + (read.odds() == null ? "" : read.odds().weights());
      } else if (effect instanceof Effect.If branch) {
        return "if " + branch.then().size() + " " + branch.otherwise().size();
      } else if (effect instanceof Effect.Output output) {
        return "output " + output.channel();
      } else if (effect instanceof Effect.Emit emit) {
        return "emit " + emit.name() + " " + emit.element() + " " + emit.released();
      } else if (effect instanceof Effect.Start start) {
        return "start " + start.thread();
      }
      return effect instanceof Effect.Check ? "check" : effect;
    }

    private Object labelOf(Expr expr) {
      if (expr instanceof Expr.Load load) {
        return nameOf(load.place());
      } else if (expr instanceof Expr.Constant constant) {
        return constant.value();
      } else if (expr instanceof Expr.Running running) {
        return "running " + running.thread();
      }
      // A negation, a conditional and a wrap differ in their type or in their number of operands.
      return expr instanceof Expr.Binary binary
          ? binary.operator()
          : expr.operands().size() + ":" + expr.type();
    }

    private String nameOf(Place place) {
      return "$" + numbers.computeIfAbsent(place.variable(), unused -> numbers.size());
    }
  }
}
