package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.draft.Draft;
import dev.hyna.frontend.java.draft.Edge;
import dev.hyna.frontend.java.draft.Slot;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Rewriter;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Runs the main thread's steps so far on sample inputs, to learn which values occur together. After
 * {@code tax = pay * 0.2}, most combinations of {@code pay} and {@code tax} occur in no run, and a
 * table that has room for only some should have the real ones. No verdict rests on these runs.
 *
 * <p>Each run waits where the steps end, and goes on when it is next asked, so that all the tables
 * of a program together cost one run each.
 */
final class TrialRuns extends InlinerPart {
  /** The runs of a group share their public inputs, as the two runs of a leak must. */
  private static final int GROUPS = 8;

  private static final int GROUP_SIZE = 6;
  private static final int MOST_STEPS = 20_000;

  private record Element(int slot, int index) {}

  private final Map<Integer, List<Edge>> outgoing = new HashMap<>();
  private final Map<Integer, Draft.InitialInput> initialInputs = new HashMap<>();
  private final List<Trial> trials = new ArrayList<>();
  private int indexed;
  private int restores = -1;

  TrialRuns(Inliner inliner) {
    super(inliner);
  }

  /** The values of the expressions in each run that gets to the current point. */
  List<List<Long>> valuesOf(List<Expr> expressions) {
    if (restores != drafter.restores) {
      restores = drafter.restores;
      outgoing.clear();
      trials.clear();
      indexed = 0;
      IntStream.range(0, GROUPS * GROUP_SIZE).forEach(number -> trials.add(new Trial(number)));
    }
    for (; indexed < drafter.edges.size(); indexed++) {
      outgoing
          .computeIfAbsent(drafter.edges.get(indexed).from(), unused -> new ArrayList<>(2))
          .add(drafter.edges.get(indexed));
    }
    drafter.initialInputs.forEach(chosen -> initialInputs.put(chosen.slot().id, chosen));
    return trials.stream()
        .filter(Trial::advance)
        .map(trial -> expressions.stream().map(expr -> trial.valueOf(expr).longValue()).toList())
        .toList();
  }

  private final class Trial extends Rewriter {
    private final int number;
    private final Map<Element, BigInteger> memory = new HashMap<>();
    private int location = ThreadGraph.IDLE + 1;
    private int steps;
    private int publicReads;

    Trial(int number) {
      this.number = number;
    }

    /** Tells whether it arrives at the current point. */
    boolean advance() {
      for (; steps < MOST_STEPS; steps++) {
        Edge edge =
            outgoing.getOrDefault(location, List.of()).stream()
                .filter(next -> rewrite(next.guard()).is(true))
                .findFirst()
                .orElse(null);
        if (edge == null) {
          break;
        }
        facts.spendAside(1);
        edge.effects().forEach(effect -> perform(effect, edge));
        location = edge.to();
      }
      return location == drafter.here().location();
    }

    /** Only what changes a slot matters here. */
    private void perform(Effect effect, Edge edge) {
      if (effect instanceof Effect.Assign assign) {
        memory.put(element(assign.target()), valueOf(assign.value()));
      } else if (effect instanceof Effect.If branch && rewrite(branch.condition()).is(true)) {
        branch.then().forEach(inner -> perform(inner, edge));
      } else if (effect instanceof Effect.Read read) {
        Slot slot = facts.slots.get(element(read.target()).slot());
        boolean isPublic = slot.level == Variable.Level.PUBLIC;
        edge.accesses.stream()
            .filter(access -> access.slot().equals(slot))
            .map(Edge.Access::written)
            .filter(Objects::nonNull)
            .forEach(
                values ->
                    memory.put(
                        element(read.target()),
                        sample(values, isPublic, isPublic ? - ++publicReads : steps)));
      }
    }

    private BigInteger sample(ValueSet values, boolean isPublic, int which) {
      List<Long> samples =
          values instanceof ValueSet.References
              ? values.ids().asLongStream().boxed().toList()
              : inliner.samples().integers(values.range());
      SplittableRandom random =
          new SplittableRandom(which * 1_000L + (isPublic ? number / GROUP_SIZE : number));
      // A menu's choices are among the first samples, so public inputs lean towards those.
      return BigInteger.valueOf(
          samples.get(
              Math.min(
                  random.nextInt(samples.size()),
                  isPublic ? random.nextInt(samples.size()) : samples.size())));
    }

    private Element element(Place place) {
      return new Element(
          place.variable().firstCell(),
          place.index() == null ? 0 : valueOf(place.index()).intValue());
    }

    /** Zero where a division fails, which only an operand of a guard that is false can do. */
    BigInteger valueOf(Expr expr) {
      return rewrite(expr) instanceof Expr.Constant constant
          ? constant.value().number()
          : BigInteger.ZERO;
    }

    @Override
    public Expr load(Expr.Load load) {
      Element element = element(load.place());
      Draft.InitialInput chosen = initialInputs.get(element.slot());
      BigInteger value =
          memory.computeIfAbsent(
              element,
              unused ->
                  chosen == null
                      ? Objects.requireNonNull(
                          ValueSet.defaultOf(facts.slots.get(element.slot()).type).only())
                      : sample(
                          chosen.values(),
                          chosen.level() == Variable.Level.PUBLIC,
                          31 * chosen.slot().span.start() + element.index()));
      return Expr.of(load.type().valueOf(value));
    }

    @Override
    public Expr conditional(Expr.Conditional choice) {
      return rewrite(rewrite(choice.condition()).is(true) ? choice.then() : choice.otherwise());
    }
  }
}
