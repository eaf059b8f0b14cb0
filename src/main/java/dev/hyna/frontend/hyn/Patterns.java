package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.PolicyTerm;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.typed.ExpressionChecker;
import dev.hyna.frontend.hyn.typed.LexicalScope;
import dev.hyna.frontend.hyn.typed.Shape;
import dev.hyna.frontend.hyn.typed.Symbol;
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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves action patterns. In a {@code .hyn} program a name has one meaning. In Java, models and
 * recorded runs it may be an action, a variable and a literal of several enums at once, and a
 * transition must fire for all of them.
 */
final class Patterns {
  private final Errors errors;
  private final ExpressionChecker expressions;
  private final Set<String> levelled;
  private final LexicalScope scope;
  private final Tracks tracks;
  private final Set<String> actions = new HashSet<>(List.of(Action.DECLASSIFY));
  private final Map<String, List<Value>> literals = new HashMap<>();

  /**
   * @param levelled the variables that are public to some observer, if not to this one
   */
  Patterns(
      LexicalScope scope,
      Names names,
      Set<String> levelled,
      Tracks tracks,
      ExpressionChecker expressions,
      Errors errors) {
    this.errors = errors;
    this.expressions = expressions;
    this.scope = scope;
    this.tracks = tracks;
    this.levelled = levelled;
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
    if (pattern.value() == null && pattern.path() instanceof Term.Name) {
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
          pattern.name().quoted() + " stands for several actions here",
          "name one action with its value, as in `status(On)`");
    }
    return meanings.isEmpty() ? null : (possible.isEmpty() ? meanings : possible).get(0);
  }

  /** The patterns for the actions that have this name. */
  private List<ActionPattern> byName(PolicyTerm.Pattern pattern) {
    Term.Name name = pattern.name();
    boolean isAction = actions.contains(name.text());
    if (isAction
        && scope.peek(name.text()) instanceof Symbol.Named named
        && named.kind() == Symbol.Kind.ACTION) {
      scope.find(name, Symbol.Kind.ACTION);
    }
    Symbol symbol =
        isAction
            ? new Symbol.Named(Symbol.Kind.ACTION)
            : scope.find(name, Symbol.Kind.ACTION, Symbol.Kind.LITERAL, Symbol.Kind.VARIABLE);
    Term carried = pattern.value();
    boolean isBare = pattern.path() instanceof Term.Name;
    if (symbol instanceof Symbol.Fixed && carried != null) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          carried.span(),
          name.quoted() + " is an enum literal, so it carries no value");
    }
    if (symbol == null || (isBare && !(symbol instanceof Symbol.Storage))) {
      List<ActionPattern> patterns = withValues(name.text(), Action.NO_ELEMENT, carried, null);
      return symbol instanceof Symbol.Named ? patterns : List.of();
    }
    // In recorded runs, the name of an array is listed among the actions too.
    List<ActionPattern> patterns = new ArrayList<>();
    for (Tracks.Selected part : tracks.select(pattern.path())) {
      Variable variable = part.variable();
      if (!isAction
          && variable.level() != Variable.Level.PUBLIC
          && !levelled.contains(name.text())) {
        errors.add(
            HynError.TYPE_MISMATCH,
            name.span(),
            name.quoted() + " is not public, so reading it is not an action",
            "make it `public`, or `emit` an action at that point");
      }
      boolean isAll =
          part.count() == variable.length() && (isBare || part.count() > 1 || !variable.isArray());
      for (int element :
          isAll ? List.of(Action.NO_ELEMENT) : part.cells().stream().map(Cell::element).toList()) {
        patterns.addAll(
            withValues(variable.name(), element, carried, isAction ? null : variable.type()));
      }
    }
    return patterns;
  }

  private List<ActionPattern> withValues(
      String action, int element, @Nullable Term carried, @Nullable Type wanted) {
    return carried == null
        ? List.of(new ActionPattern(action, element, null, false))
        : values(carried, wanted).stream()
            .map(value -> new ActionPattern(action, element, value, false))
            .toList();
  }

  private List<Value> values(Term carried, @Nullable Type wanted) {
    Term.Name name =
        carried instanceof Term.Text text
            ? new Term.Name(text.spelling(), text.span())
            : carried instanceof Term.Name plain ? plain : null;
    List<Value> fitting =
        name == null
            ? List.of()
            : literalsCalled(name).stream()
                .filter(literal -> wanted == null || wanted.sameKind(literal.type()))
                .toList();
    if (name != null && !fitting.isEmpty()) {
      if (scope.peek(name.text()) instanceof Symbol.Fixed fixed) {
        scope.find(name, fixed.kind());
      }
      return fitting;
    }
    Value value =
        expressions.scalar(
            carried,
            scope,
            wanted == null ? null : new Shape.Scalar(wanted),
            "the value in a pattern");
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
