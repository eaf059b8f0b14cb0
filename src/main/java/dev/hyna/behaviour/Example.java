package dev.hyna.behaviour;

import dev.hyna.behaviour.Layers.Layer;
import dev.hyna.behaviour.Traces.Event;
import dev.hyna.behaviour.Traces.Label;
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
record Example<V>(SymbolicExecution.Setting<V> setting, Function<V, BigInteger> model) {
  private static final int LONGEST_LIST = 12;

  boolean holds(V condition) {
    return model.apply(condition).signum() != 0;
  }

  /** Such as {@code a = 7, pin = [1, 2], guess = 0 then 3}: the unknowns that these runs use. */
  String given(List<Traces<V>> executions, Predicate<Algebra.Unknown> wanted) {
    Set<Algebra.Unknown> used = new LinkedHashSet<>();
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
    for (Algebra.Unknown unknown :
        used.stream().sorted(Comparator.comparingInt(Algebra.Unknown::ordinal)).toList()) {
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

  private String value(Label label, V value) {
    BigInteger number = model.apply(value);
    return switch (label.sort()) {
      case NONE -> "";
      case BOOL -> Boolean.toString(number.signum() != 0);
      case NUMBER -> number.toString();
      case LITERAL -> setting.literals().get(number.intValueExact());
    };
  }

  /** What a result gives each variable and channel, under the label of its name. */
  private Map<Label, String> result(List<Label> labels, Layer<V> trace) {
    Map<Label, String> result = new LinkedHashMap<>();
    for (Event event : List.of(Event.VARIABLE, Event.OUTPUT)) {
      for (int i = 0; i < labels.size(); i++) {
        Label label = labels.get(i);
        if (label.event() == event) {
          result.merge(
              new Label(event, label.name(), Traces.Sort.NONE),
              value(label, trace.values().get(i)),
              (earlier, later) -> earlier + " then " + later);
        }
      }
    }
    return result;
  }

  /** The first difference between a result and the only right one. */
  String difference(List<Label> labels, Layer<V> trace, List<Label> rightLabels, Layer<V> right) {
    String end = labels.get(labels.size() - 1).name();
    String rightEnd = rightLabels.get(rightLabels.size() - 1).name();
    if (!end.equals(rightEnd)) {
      return "it " + end + ", and should not";
    }
    Map<Label, String> got = result(labels, trace);
    Map<Label, String> wanted = result(rightLabels, right);
    Set<Label> names = new LinkedHashSet<>(wanted.keySet());
    names.addAll(got.keySet());
    for (Label name : names) {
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
  String whole(List<Label> labels, Layer<V> trace) {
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
  String lastEvent(List<Label> labels, Layer<V> view, int variables) {
    int last = labels.size() - 1;
    if (labels.get(last).event() == Event.END) {
      return "it finishes";
    }
    BigInteger line = model.apply(view.lines().get(last));
    int at = labels.get(last).event() == Event.VARIABLE ? last - variables : last;
    boolean isOwnEvent = at == last || (at >= 0 && labels.get(at).event() == Event.ACTION);
    if (!isOwnEvent) {
      return "line " + line + " changes a public variable";
    }
    Label label = labels.get(at);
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
