package dev.hyna.behaviour;

import dev.hyna.check.execution.GuardedTuples;
import dev.hyna.check.execution.GuardedTuples.Layer;
import dev.hyna.check.execution.TraceLabel;
import dev.hyna.program.Program;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two programs by their symbolic traces. Each question gives null where it found no fault
 * and runs were cut off, so that longer inputs may yet show one.
 */
final class SymbolicComparison<V> {
  private record Found<V>(List<TraceLabel> labels, Layer<V> trace) {}

  private final Setting<V> setting;
  private final ValueDomain<V> algebra;
  private final Behaviours.Pair pair;

  SymbolicComparison(Setting<V> setting, Behaviours.Pair pair) {
    this.setting = setting;
    this.algebra = setting.algebra();
    this.pair = pair;
  }

  @Nullable Answer results() {
    Traces<V> right = TraceCollector.results(setting, pair.reference(), pair.inReference(), 0);
    Traces<V> own = TraceCollector.results(setting, pair.candidate(), pair.inCandidate(), 1);
    List<Traces<V>> both = List.of(right, own);

    V mayEnd = own.forSomeChoices(algebra.or(own.any(), own.cut));
    V hangs = algebra.without(right.any(), mayEnd);
    if (algebra.isPossible(hangs)) {
      for (Traces.Stop<V> stop : own.stops) {
        ExampleText<V> example = example(algebra.and(hangs, stop.guard()));
        if (example != null) {
          return Answer.no(ExampleText.with(example.given(both, any -> true), stop.reason()));
        }
      }
      String given = Objects.requireNonNull(example(hangs)).given(both, any -> true);
      return Answer.no(ExampleText.with(given, "it loops for ever"));
    }

    for (Found<V> result : all(own)) {
      V wrong = right.lacks(result.labels(), result.trace());
      ExampleText<V> example = example(wrong);
      if (example != null) {
        List<Found<V>> wanted =
            all(right).stream().filter(one -> example.holds(one.trace().guard())).toList();
        String schedule = pair.candidate().threads().size() > 1 ? "under some schedule " : "";
        String what =
            wanted.size() == 1 && !hasChoices(pair.reference())
                ? example.difference(
                    result.labels(), result.trace(), wanted.get(0).labels(), wanted.get(0).trace())
                : example.whole(result.labels(), result.trace());
        return Answer.no(ExampleText.with(example.given(both, any -> true), schedule + what));
      }
    }
    if (setting.endless() || algebra.isPossible(algebra.or(right.cut, own.cut))) {
      return null;
    }
    return algebra.isPossible(right.any()) ? Answer.YES : Behaviours.NO_RESULT;
  }

  @Nullable Answer views() {
    Traces<V> right0 = TraceCollector.views(setting, pair.reference(), pair.inReference(), 0, 0);
    Traces<V> own0 = TraceCollector.views(setting, pair.candidate(), pair.inCandidate(), 0, 1);
    // Most right answers have the very same views, which needs no second secret to show.
    if (!algebra.isPossible(algebra.or(right0.lacksSomeOf(own0), own0.lacksSomeOf(right0)))) {
      return setting.endless() || algebra.isPossible(algebra.or(right0.cut, own0.cut))
          ? null
          : Answer.YES;
    }
    Traces<V> right1 = TraceCollector.views(setting, pair.reference(), pair.inReference(), 1, 1);
    Traces<V> own1 = TraceCollector.views(setting, pair.candidate(), pair.inCandidate(), 1, 0);
    V cut = algebra.or(right0.forSomeChoices(right0.cut), right1.forSomeChoices(right1.cut));
    V apart = algebra.or(cut, algebra.or(right0.lacksSomeOf(right1), right1.lacksSomeOf(right0)));

    // A secret that the candidate's `where` excludes is a fault in its job, and is not told apart.
    apart = algebra.or(apart, algebra.not(own1.forSomeChoices(own1.any())));

    // The two secrets may be swapped, so a view of the first that the second lacks is enough.
    for (Found<V> view : all(own0)) {
      V excused = algebra.or(apart, own1.starvedBefore(view.labels().size()));
      ExampleText<V> example =
          example(algebra.without(own1.lacks(view.labels(), view.trace()), excused));
      if (example != null) {
        Set<String> inputs =
            Stream.concat(pair.reference().steps().stream(), pair.candidate().steps().stream())
                .filter(step -> step.input() != null && step.acts())
                .map(
                    step ->
                        TraceCollector.nameOfReads(Objects.requireNonNull(step.input()).variable()))
                .collect(Collectors.toSet());
        Predicate<ValueDomain.Unknown> isInput = unknown -> inputs.contains(unknown.name());
        String first = example.given(List.of(right0, own0), isInput.negate());
        String second = example.given(List.of(right1, own1), isInput.negate());
        return Answer.no(
            ExampleText.with(
                example.given(List.of(right0, own0), isInput),
                "the observer can tell (%s) from (%s), and should not: %s"
                    .formatted(first, second, contrast(example, view, own1))));
      }
    }
    return setting.endless() || algebra.isPossible(algebra.or(cut, own0.cut)) ? null : Answer.YES;
  }

  /** What the view ends with, and what the other secret shows there, if that is one thing. */
  private String contrast(ExampleText<V> example, Found<V> view, Traces<V> other) {
    int variables = pair.inCandidate().size();
    String first = example.lastEvent(view.labels(), view.trace(), variables);
    List<String> second =
        all(other).stream()
            .filter(one -> one.labels().equals(view.labels()) && example.holds(one.trace().guard()))
            .map(one -> example.lastEvent(one.labels(), one.trace(), variables))
            .toList();
    boolean isOne = second.size() == 1 && !second.contains(first) && !hasChoices(pair.candidate());
    String shared = first.substring(0, first.lastIndexOf(' ') + 1);
    return first
        + " for the first, and "
        + (isOne ? second.get(0).replace(shared, "") : "not")
        + " for the second";
  }

  /** The shortest first, since those make the plainest examples. */
  private List<Found<V>> all(Traces<V> traces) {
    List<Found<V>> all = new ArrayList<>();
    for (Map.Entry<List<TraceLabel>, GuardedTuples<V>> entry : traces.byLabels.entrySet()) {
      entry.getValue().all().forEach(trace -> all.add(new Found<>(entry.getKey(), trace)));
    }
    all.sort(Comparator.comparingInt(found -> found.labels().size()));
    return all;
  }

  private @Nullable ExampleText<V> example(V condition) {
    Function<V, BigInteger> model = algebra.solve(condition);
    return model == null ? null : new ExampleText<>(setting, model);
  }

  private static boolean hasChoices(Program program) {
    return program.steps().stream()
        .anyMatch(step -> step.input() != null && !step.acts() && !step.readsSecret());
  }
}
