package dev.hyna.analysis.baseline;

import dev.hyna.flow.DependenceGraph;
import dev.hyna.program.Effect;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Rewriter;
import dev.hyna.program.RunError;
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
    StringBuilder text = new StringBuilder();
    WithoutSpans plain = new WithoutSpans();
    for (int id : slice.stream().toArray()) {
      Step step = program.steps().get(id);
      text.append(
          List.of(step.thread(), plain.rewrite(step.guard()), plain.rewrite(step.effects())));
      graph.following(List.of(step), slice).stream()
          .filter(slice::get)
          .forEach(next -> text.append(" >").append(ranks.get(next)));
    }
    text.append(plain.rewrite(program.initially())).append(plain.uses);
    for (Variable variable : plain.numbers.keySet()) {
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

  /** Drops what would tell a line, and numbers the variables, since several may share a name. */
  private static final class WithoutSpans extends Rewriter {
    final Map<Variable, Integer> numbers = new LinkedHashMap<>();
    final List<Integer> uses = new ArrayList<>();

    @Override
    public Place rewrite(Place place) {
      numbers.putIfAbsent(place.variable(), numbers.size());
      uses.add(numbers.get(place.variable()));
      return super.rewrite(place);
    }

    @Override
    public Effect assign(Effect.Assign assign) {
      return super.assign(new Effect.Assign(assign.target(), assign.value(), null));
    }

    @Override
    public Effect branch(Effect.If branch) {
      return super.branch(
          new Effect.If(branch.condition(), branch.then(), branch.otherwise(), null));
    }

    @Override
    public Effect check(Effect.Check check) {
      return super.check(new Effect.Check(check.condition(), RunError.CUT_OFF));
    }
  }
}
