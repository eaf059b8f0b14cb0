package dev.hyna.behaviour;

import dev.hyna.check.execution.GuardedTuples.Layer;
import dev.hyna.check.execution.TraceLabel;
import dev.hyna.check.execution.TraceLabel.Event;
import dev.hyna.program.Action;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Puts one choice of secrets and inputs into words, and the traces that go with it. */
record ExampleText<V>(Setting<V> setting, Function<V, BigInteger> model) {
  private static final int LONGEST_LIST = 12;

  boolean holds(V condition) {
    return model.apply(condition).signum() != 0;
  }

  /** Such as {@code a = 7, pin = [1, 2], guess = 0 then 3}: the unknowns that these runs use. */
  String given(List<Traces<V>> executions, Predicate<ValueDomain.Unknown> wanted) {
    Set<ValueDomain.Unknown> used = new LinkedHashSet<>();
    for (Traces<V> traces : executions) {
      traces.used.forEach(
          (unknown, where) -> {
            if (wanted.test(unknown) && holds(where)) {
              used.add(unknown);
            }
          });
    }
    Map<String, List<String>> values = new LinkedHashMap<>();
    used.forEach(unknown -> values.put(unknown.name(), new ArrayList<>()));
    for (ValueDomain.Unknown unknown :
        used.stream().sorted(Comparator.comparingInt(ValueDomain.Unknown::ordinal)).toList()) {
      values
          .computeIfAbsent(unknown.name(), unused -> new ArrayList<>())
          .add(unknown.type().valueOf(model.apply(setting.algebra().unknown(unknown))).toString());
    }
    List<String> parts = new ArrayList<>();
    values.forEach(
        (name, list) -> {
          String bare = name.replaceAll("[\\[(][])]$", "");
          parts.add(
              name.endsWith("[]")
                  ? bare + " = [" + String.join(", ", list) + "]"
                  : bare
                      + (name.endsWith("()") && values.containsKey(bare) ? " read as " : " = ")
                      + String.join(" then ", list));
        });
    return String.join(", ", parts);
  }

  static String with(String given, String what) {
    return given.isEmpty() ? what : "with " + given + ", " + what;
  }

  private String value(TraceLabel label, V value) {
    BigInteger number = model.apply(value);
    if (TraceCollector.LITERAL.equals(label.type())) {
      return setting.literals().get(number.intValueExact());
    }
    return label.type() == null ? "" : label.type().valueOf(number).toString();
  }

  /** What a result gives each variable and channel, under the label of its name. */
  private Map<TraceLabel, String> result(List<TraceLabel> labels, Layer<V> trace) {
    Map<TraceLabel, String> result = new LinkedHashMap<>();
    for (Event event : List.of(Event.VARIABLE, Event.OUTPUT)) {
      for (int i = 0; i < labels.size(); i++) {
        TraceLabel label = labels.get(i);
        if (label.event() == event) {
          result.merge(
              new TraceLabel(event, label.name(), null),
              value(label, trace.values().get(i)),
              (earlier, later) -> earlier + " then " + later);
        }
      }
    }
    return result;
  }

  /** The first difference between a result and the only right one. */
  String difference(
      List<TraceLabel> labels, Layer<V> trace, List<TraceLabel> rightLabels, Layer<V> right) {
    String end = labels.get(labels.size() - 1).name();
    String rightEnd = rightLabels.get(rightLabels.size() - 1).name();
    if (!end.equals(rightEnd)) {
      return "it " + end + ", and should not";
    }
    Map<TraceLabel, String> got = result(labels, trace);
    Map<TraceLabel, String> wanted = result(rightLabels, right);
    Set<TraceLabel> names = new LinkedHashSet<>(wanted.keySet());
    names.addAll(got.keySet());
    for (TraceLabel name : names) {
      String is = got.getOrDefault(name, "nothing");
      String should = wanted.getOrDefault(name, "nothing");
      if (!is.equals(should)) {
        return name.event() == Event.OUTPUT
            ? "`" + name.name() + "` gets " + is + ", and should get " + should
            : "`" + name.name() + "` ends as " + is + ", and should be " + should;
      }
    }
    return whole(labels, trace);
  }

  /** A wrong result, where there are several right ones or none. */
  String whole(List<TraceLabel> labels, Layer<V> trace) {
    List<String> parts = new ArrayList<>();
    result(labels, trace)
        .forEach(
            (name, value) ->
                parts.add(
                    "`"
                        + name.name()
                        + (name.event() == Event.OUTPUT ? "` gets " : "` is ")
                        + value));
    int hidden = parts.size() - LONGEST_LIST;
    return "it can end so that "
        + (parts.isEmpty() ? "nothing is output" : "")
        + String.join(" and ", hidden > 0 ? parts.subList(0, LONGEST_LIST) : parts)
        + (hidden > 0 ? " (and " + hidden + " more)" : "")
        + ", and should not";
  }

  /** What a view ends with, such as {@code line 5 releases 3}. */
  String lastEvent(List<TraceLabel> labels, Layer<V> view, int variables) {
    int last = labels.size() - 1;
    if (labels.get(last).event() == Event.END) {
      return "it finishes";
    }
    BigInteger line = model.apply(view.lines().get(last));
    int at = labels.get(last).event() == Event.VARIABLE ? last - variables : last;
    boolean isOwnEvent =
        at == last
            || (at >= 0 && Set.of(Event.ACTION, Event.INPUT).contains(labels.get(at).event()));
    if (!isOwnEvent) {
      return "line " + line + " changes a public variable";
    }
    TraceLabel label = labels.get(at);
    String value = value(label, view.values().get(at));
    return "line "
        + line
        + (label.event() == Event.OUTPUT
            ? " outputs " + value
            : label.name().equals(Action.DECLASSIFY)
                ? " releases " + value
                : " shows " + label.name() + (value.isEmpty() ? "" : "(" + value + ")"));
  }
}
