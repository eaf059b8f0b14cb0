package dev.hyna.grading;

import dev.hyna.program.Cell;
import dev.hyna.program.Names;
import dev.hyna.program.Program;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The declarations of a pin, which a submission must keep. */
final class PinnedDeclarations {
  private final Program pin;
  private final List<Variable> variables;

  /**
   * @param watched the variables that the policies read, which are pinned even if neither secret
   *     nor public
   */
  PinnedDeclarations(Program pin, Set<Variable> watched) {
    this.pin = pin;
    this.variables =
        pin.globals().stream()
            .filter(
                variable ->
                    variable.level() != Variable.Level.NEITHER || watched.contains(variable))
            .toList();
  }

  List<SourceDiagnostic> breaches(Program submission) {
    List<SourceDiagnostic> breaches = new ArrayList<>();
    Map<String, Variable> own = new LinkedHashMap<>();
    submission.globals().forEach(variable -> own.put(variable.name(), variable));
    for (Variable pinned : variables) {
      Variable variable = own.remove(pinned.name());
      String wanted = spell(pin, pinned);
      if (variable == null) {
        breaches.add(breach("`" + wanted + "` is missing", null));
      } else if (!spell(submission, variable).equals(wanted)) {
        breaches.add(
            breach(
                "`" + spell(submission, variable) + "` must stay `" + wanted + "`",
                variable.span()));
      }
    }
    for (Variable added : own.values()) {
      if (added.level() != Variable.Level.NEITHER) {
        breaches.add(
            breach(
                "`" + spell(submission, added) + "` is new, and a new variable must be a `var`",
                added.span()));
      }
    }
    if (!CanonicalText.of(pin.initially()).equals(CanonicalText.of(submission.initially()))) {
      breaches.add(breach("the `where` of the secrets must stay as it is in the assignment", null));
    }
    Set<String> kept = others(submission.names());
    for (String declaration : others(pin.names())) {
      if (!kept.contains(declaration)) {
        breaches.add(breach("`" + declaration + "` is missing or changed", null));
      }
    }
    return breaches;
  }

  private static SourceDiagnostic breach(String message, @Nullable Span span) {
    return SourceDiagnostic.error(GradingError.PINNED, message, span);
  }

  /** Spells all that matters and no more, so that equal declarations have equal spellings. */
  static String spell(Program program, Variable variable) {
    boolean secret = variable.level() == Variable.Level.SECRET;
    List<Value> initial = variable.cells().stream().map(Cell::initial).toList();
    boolean uniform = initial.stream().distinct().count() == 1;
    boolean initialized =
        !program.arbitrary().contains(variable)
            && (secret || !uniform || !initial.get(0).equals(variable.type().defaultValue()));
    return (secret ? "secret " : variable.level() == Variable.Level.PUBLIC ? "public " : "var ")
        + variable.name()
        + variable.axes().stream()
            .map(axis -> "[" + axis.length() + "]")
            .collect(Collectors.joining())
        + " : "
        + variable.type()
        + (initialized ? " := " + (uniform ? initial.get(0) : initial) : "");
  }

  private static Set<String> others(Names names) {
    Set<String> declarations = new LinkedHashSet<>();
    names.constants().forEach((name, value) -> declarations.add("const " + name + " = " + value));
    names
        .enums()
        .forEach(
            type ->
                declarations.add(
                    "enum " + type.name() + " { " + String.join(", ", type.literals()) + " }"));
    names.channels().forEach(channel -> declarations.add("channel " + channel));
    names.actions().forEach(action -> declarations.add("action " + action));
    return declarations;
  }
}
