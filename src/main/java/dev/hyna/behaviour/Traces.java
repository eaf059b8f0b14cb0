package dev.hyna.behaviour;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What a {@link SymbolicExecution} found: all results of a program, or all its views. */
final class Traces<V> {
  /** Secrets are copy 0 or 1 of their unknowns. The choices of a program are copy 2 or 3. */
  static final int FIRST_CHOICE_COPY = 2;

  /** What one value of a trace stands for. */
  record Label(Event event, String name, Sort sort) {}

  /** The kinds of entry in a trace. */
  enum Event {
    OUTPUT,
    ACTION,
    VARIABLE,
    /** The program has finished, or waits for an input that has run out. */
    END
  }

  /** Values of different sorts are never equal. A literal is numbered by its name. */
  enum Sort {
    NONE,
    BOOL,
    NUMBER,
    LITERAL
  }

  /** A reason why a run stops short, and the condition under which some run does. */
  record Stop<V>(V guard, String reason) {}

  /** The traces, by the labels of their values. */
  final Map<List<Label>, Layers<V>> byLabels = new LinkedHashMap<>();

  /** The secrets and inputs, each with the condition under which it is used. */
  final Map<Algebra.Unknown, V> used = new LinkedHashMap<>();

  final List<Stop<V>> stops = new ArrayList<>();

  /** Where some run was cut off, so that traces may be missing. */
  V cut;

  /** Where a view of this length ended only because the values of a secret read had run out. */
  final Map<Integer, V> starved = new HashMap<>();

  private final Algebra<V> algebra;
  private final Supplier<Layers<V>> newLayers;
  private final int choices;

  /** The choices are a copy of unknowns, by its number. */
  Traces(Algebra<V> algebra, int choices, Supplier<Layers<V>> newLayers) {
    this.algebra = algebra;
    this.newLayers = newLayers;
    this.choices = choices;
    this.cut = algebra.number(0);
  }

  void add(List<Label> labels, Layers.Layer<V> trace) {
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
    for (Layers<V> layers : byLabels.values()) {
      for (Layers.Layer<V> layer : layers.all()) {
        any = algebra.or(any, layer.guard());
      }
    }
    return any;
  }

  /** Where a trace of another execution occurs and is certainly none of these. */
  V lacks(List<Label> labels, Layers.Layer<V> trace) {
    Layers<V> own = byLabels.get(labels);
    V found = own == null ? cut : algebra.or(cut, own.contains(trace));
    return algebra.without(trace.guard(), forSomeChoices(found));
  }

  /** The secrets and inputs for which the other execution has a trace that this one lacks. */
  V lacksSomeOf(Traces<V> other) {
    V lacks = algebra.number(0);
    for (Map.Entry<List<Label>, Layers<V>> traces : other.byLabels.entrySet()) {
      for (Layers.Layer<V> trace : traces.getValue().all()) {
        lacks = algebra.or(lacks, other.forSomeChoices(lacks(traces.getKey(), trace)));
      }
    }
    return lacks;
  }
}
