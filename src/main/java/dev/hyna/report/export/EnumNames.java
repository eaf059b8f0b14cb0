package dev.hyna.report.export;

import dev.hyna.frontend.hyn.typed.VariableTypes;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.program.Action;
import dev.hyna.program.Names;
import dev.hyna.program.Program;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The enums of a model, whose literals must all differ. Those of a Java program need not, and it
 * has further ones for references, so a literal whose name is taken gets its enum's name before it.
 */
final class EnumNames {
  private final Set<String> taken = new HashSet<>();
  private final Set<String> types = new HashSet<>(VariableTypes.BUILT_IN.keySet());
  private final Map<Type.Enumeration, Type.Enumeration> renamed = new LinkedHashMap<>();

  EnumNames(WorldGraph graph) {
    Program program = graph.program();
    Names names = program.names();
    program.globals().forEach(variable -> taken.add(variable.name()));
    names.channels().forEach(channel -> taken.add(channel.name()));
    taken.addAll(names.actions());
    taken.addAll(names.constants().keySet());
    // In a policy, a shared name means the literal of the last enum that has it.
    for (int i = names.enums().size() - 1; i >= 0; i--) {
      add(names.enums().get(i));
    }
    program.globals().forEach(variable -> add(variable.type()));
    names.constants().values().forEach(value -> add(value.type()));
    for (int edge = 0; edge < graph.edgeCount(); edge++) {
      Transition.Output output = graph.output(edge);
      Value value =
          output != null
              ? output.value()
              : graph.acts(edge) ? graph.action(graph.actionNumber(edge)).value() : null;
      if (value != null) {
        add(value.type());
      }
    }
  }

  Collection<Type.Enumeration> all() {
    return renamed.values();
  }

  Type of(Type type) {
    return type instanceof Type.Enumeration enumeration
        ? Objects.requireNonNull(renamed.get(enumeration))
        : type;
  }

  Value of(Value value) {
    return value instanceof Value.Literal ? of(value.type()).valueOf(value.number()) : value;
  }

  Action of(Action action) {
    return action.value() == null
        ? action
        : new Action(
            action.name(), action.element(), of(action.value()), action.released(), action.axes());
  }

  private void add(Type type) {
    if (type instanceof Type.Enumeration enumeration && !renamed.containsKey(enumeration)) {
      String name = fresh(enumeration.name(), types);
      renamed.put(
          enumeration,
          new Type.Enumeration(
              name,
              enumeration.literals().stream()
                  .map(
                      literal ->
                          fresh(taken.contains(literal) ? name + "." + literal : literal, taken))
                  .toList()));
    }
  }

  private static String fresh(String wanted, Set<String> used) {
    String name = wanted;
    for (int number = 2; !used.add(name); number++) {
      name = wanted + number;
    }
    return name;
  }
}
