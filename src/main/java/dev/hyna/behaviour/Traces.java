package dev.hyna.behaviour;

import dev.hyna.check.execution.GuardedTuples;
import dev.hyna.check.execution.TraceLabel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What a {@link TraceCollector} found: all results of a program, or all its views. */
final class Traces<V> {
  /** A reason why a run stops short, and the condition under which some run does. */
  record Stop<V>(V guard, String reason) {}

  /** The traces, by the labels of their values. */
  final Map<List<TraceLabel>, GuardedTuples<V>> byLabels = new LinkedHashMap<>();

  /** The secrets and inputs, each with the condition under which it is used. */
  final Map<ValueDomain.Unknown, V> used = new LinkedHashMap<>();

  final List<Stop<V>> stops = new ArrayList<>();

  /** Where some run was cut off, so that traces may be missing. */
  V cut;

  /**
   * For each length, where a view of that length ended only because a secret read had used up its
   * values.
   */
  final Map<Integer, V> starved = new HashMap<>();

  private final ValueDomain<V> algebra;
  private final Supplier<GuardedTuples<V>> newLayers;
  private final int choices;

  /** The choices are a copy of unknowns, by its number. */
  Traces(ValueDomain<V> algebra, int choices, Supplier<GuardedTuples<V>> newLayers) {
    this.algebra = algebra;
    this.newLayers = newLayers;
    this.choices = choices;
    this.cut = algebra.number(0);
  }

  void add(List<TraceLabel> labels, GuardedTuples.Layer<V> trace) {
    byLabels.computeIfAbsent(labels, unused -> newLayers.get()).add(trace);
  }

  /** Where a starved view might have grown to this length. */
  V starvedBefore(int length) {
    return forSomeChoices(
        starved.entrySet().stream()
            .filter(entry -> entry.getKey() < length)
            .map(Map.Entry::getValue)
            .reduce(algebra.number(0), algebra::or));
  }

  /** The secrets and inputs for which some choices of this program satisfy the condition. */
  V forSomeChoices(V condition) {
    return algebra.exists(choices, condition);
  }

  /** Where there is a trace at all. */
  V any() {
    V any = algebra.number(0);
    for (GuardedTuples<V> layers : byLabels.values()) {
      for (GuardedTuples.Layer<V> layer : layers.all()) {
        any = algebra.or(any, layer.guard());
      }
    }
    return any;
  }

  /** Where a trace of another execution occurs and is certainly none of these. */
  V lacks(List<TraceLabel> labels, GuardedTuples.Layer<V> trace) {
    GuardedTuples<V> own = byLabels.get(labels);
    V found = own == null ? cut : algebra.or(cut, own.contains(trace));
    return algebra.without(trace.guard(), forSomeChoices(found));
  }

  /** The secrets and inputs for which the other execution has a trace that this one lacks. */
  V lacksSomeOf(Traces<V> other) {
    V lacks = algebra.number(0);
    for (Map.Entry<List<TraceLabel>, GuardedTuples<V>> traces : other.byLabels.entrySet()) {
      for (GuardedTuples.Layer<V> trace : traces.getValue().all()) {
        lacks = algebra.or(lacks, other.forSomeChoices(lacks(traces.getKey(), trace)));
      }
    }
    return lacks;
  }
}
