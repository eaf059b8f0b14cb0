package dev.hyna.frontend.hyn;

import dev.hyna.policy.ActionPattern;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves action patterns. In a {@code .hyn} program a name has one meaning. In Java, models and
 * recorded runs it may be an action, a variable and a literal of several enums at once, and a
 * transition must fire for all of them.
 */
final class Patterns {
  private final Errors errors;
  private final Expressions expressions;
  private final LexicalScope scope;
  private final Tracks tracks;
  private final Set<String> actions = new HashSet<>(List.of(Action.DECLASSIFY));
  private final Map<String, List<Value>> literals = new HashMap<>();

  Patterns(LoadContext context, LexicalScope scope, Names names) {
    this.errors = context.errors();
    this.expressions = context.expressions();
    this.scope = scope;
    this.tracks = new Tracks(context, scope);
    actions.addAll(names.actions());
    for (Type.Enumeration type : names.enums()) {
      // An exported model tells namesakes apart by their enum's name, and keeps the program's
      // policy.
      String qualifier = type.name() + ".";
      for (int i = 0; i < type.literals().size(); i++) {
        String literal = type.literals().get(i);
        literals
            .computeIfAbsent(
                literal.startsWith(qualifier) ? literal.substring(qualifier.length()) : literal,
                unused -> new ArrayList<>())
            .add(new Value.Literal(type, i));
      }
    }
  }

  /** Everything that the pattern stands for. Empty where it has an error. */
  List<ActionPattern> meanings(PolicyTerm.Pattern pattern) {
    List<ActionPattern> meanings = new ArrayList<>(byName(pattern));
    if (pattern.value() == null && pattern.element() == null) {
      literalsCalled(pattern.name())
          .forEach(literal -> meanings.add(ActionPattern.of(null, literal)));
    }
    return meanings;
  }

  /** For a place that holds one pattern: the only meaning that the program has actions for. */
  @Nullable ActionPattern soleMeaning(PolicyTerm.Pattern pattern, Program program) {
    List<ActionPattern> meanings = meanings(pattern);
    List<ActionPattern> possible =
        meanings.stream()
            .filter(meaning -> program.steps().stream().anyMatch(step -> mayMatch(meaning, step)))
            .toList();
    if (possible.size() > 1) {
      errors.add(
          HynError.DUPLICATE_NAME,
          pattern.name().span(),
          Errors.quote(pattern.name().text()) + " stands for several actions here",
          "name one action with its value, as in `status(On)`");
    }
    return meanings.isEmpty() ? null : (possible.isEmpty() ? meanings : possible).get(0);
  }

  /** The patterns for the actions that have this name. */
  private List<ActionPattern> byName(PolicyTerm.Pattern pattern) {
    Term.Name name = pattern.name();
    Symbol symbol =
        actions.contains(name.text())
            ? new Symbol.Named(Symbol.Kind.ACTION)
            : scope.find(name, Symbol.Kind.ACTION, Symbol.Kind.LITERAL, Symbol.Kind.VARIABLE);
    Variable variable = symbol instanceof Symbol.Storage storage ? storage.variable() : null;
    Term carried = pattern.value();
    List<Value> values =
        carried == null ? List.of() : values(carried, variable == null ? null : variable.type());
    if (symbol == null) {
      return List.of();
    }
    if (variable != null && variable.level() != Variable.Level.PUBLIC) {
      errors.add(
          HynError.TYPE_MISMATCH,
          name.span(),
          Errors.quote(name.text()) + " is not public, so reading it is not an action",
          "make it `public`, or `emit` an action at that point");
    }
    Term index = pattern.element();
    // In recorded runs, the name of an array is listed among the actions too.
    Symbol array = Objects.requireNonNullElse(scope.peek(name.text()), symbol);
    Cell cell = index == null ? null : tracks.element(name, array, index);
    if (symbol instanceof Symbol.Fixed) {
      if (carried != null) {
        errors.add(
            HynError.WRONG_ARGUMENTS,
            carried.span(),
            Errors.quote(name.text()) + " is an enum literal, so it carries no value");
      }
      return List.of();
    }
    int element = cell == null ? Action.NO_ELEMENT : cell.element();
    return carried == null
        ? List.of(new ActionPattern(name.text(), element, null, false))
        : values.stream()
            .map(value -> new ActionPattern(name.text(), element, value, false))
            .toList();
  }

  private List<Value> values(Term carried, @Nullable Type wanted) {
    if (carried instanceof Term.Name name) {
      List<Value> fitting =
          literalsCalled(name).stream()
              .filter(literal -> wanted == null || wanted.sameKind(literal.type()))
              .toList();
      if (!fitting.isEmpty()) {
        return fitting;
      }
    }
    Value value = expressions.constant(carried, scope, wanted, "the value in a pattern");
    return value == null ? List.of() : List.of(value);
  }

  private List<Value> literalsCalled(Term.Name name) {
    return literals.getOrDefault(name.text(), List.of());
  }

  private static boolean mayMatch(ActionPattern pattern, Step step) {
    Place input = step.input();
    if (input != null) {
      return step.acts() && mayMatch(pattern, input.variable().name(), input.variable().type());
    }
    for (Effect effect : step.effects()) {
      if (effect instanceof Effect.Emit emit) {
        Expr value = emit.value();
        Value wanted = pattern.value();
        return mayMatch(pattern, emit.name(), value == null ? null : value.type())
            && !(wanted != null
                && value instanceof Expr.Constant constant
                && !constant.value().equals(wanted));
      }
    }
    return false;
  }

  private static boolean mayMatch(ActionPattern pattern, String name, @Nullable Type carried) {
    Value value = pattern.value();
    return (pattern.name() == null || name.equals(pattern.name()))
        && (value == null || (carried != null && carried.sameKind(value.type())));
  }
}
