package dev.hyna.frontend.hyn;

import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.RunError;
import dev.hyna.program.Type;
import dev.hyna.program.Variable;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks a statement that is a single step, and turns it into effects. What has an error does
 * nothing.
 */
final class StepLowering {
  private static final RunError FAILED_ASSERTION = new RunError("failed assertion");

  private final LoadContext context;
  private final Errors errors;
  private final Expressions expressions;
  private final ProgramDraft draft;

  StepLowering(LoadContext context, ProgramDraft draft) {
    this.context = context;
    this.errors = context.errors();
    this.expressions = context.expressions();
    this.draft = draft;
  }

  List<Effect> assign(Item.Assign assign, LexicalScope scope) {
    Place target = expressions.place(assign.target(), scope);
    List<Effect> effects = new ArrayList<>();
    Expr value =
        stored(
            assign.value(),
            target == null ? null : target.variable().type(),
            assign.target().span(),
            scope,
            effects);
    if (target != null && value != null) {
      effects.add(new Effect.Assign(target, value, assign.span()));
    }
    return effects;
  }

  /** The right side of an assignment. If it is released, the action is added to the effects. */
  private @Nullable Expr stored(
      Term term, @Nullable Type type, Span target, LexicalScope scope, List<Effect> effects) {
    String role = "the value for " + Errors.quote(target);
    if (!(term instanceof Term.Applied applied && isRelease(term))) {
      return expressions.typed(term, scope, type, role);
    }
    Expr value =
        takes(applied.arguments(), 1, 1, applied.span(), "x := declassify(e);")
            ? expressions.typed(applied.arguments().get(0), scope, type, role)
            : null;
    effects.add(new Effect.Emit(Action.DECLASSIFY, value));
    return value;
  }

  private static boolean isRelease(@Nullable Term term) {
    return term instanceof Term.Applied applied && applied.name().text().equals(Action.DECLASSIFY);
  }

  /** Adds locals to the scope. Their initializer still sees the names that they hide. */
  List<Effect> declare(Item.Variables variables, LexicalScope scope) {
    if (variables.level() != Variable.Level.NEITHER) {
      errors.add(
          HynError.MISPLACED,
          variables.span(),
          "`secret` and `public` variables are declared at the top level, outside all braces",
          "move it there, or declare a local with `var`");
    }
    Type type = context.shapes().type(variables.type(), scope);
    List<Effect> effects = new ArrayList<>();
    Term initial = variables.initial();
    long before = context.meter().size();
    Expr value =
        initial != null
            ? stored(initial, type, variables.declarators().get(0).name().span(), scope, effects)
            : type == null ? null : Expr.of(type.defaultValue());
    long valueSize = 1 + context.meter().size() - before;
    for (Item.Declarator declarator : variables.declarators()) {
      VariableShapes.Shape shape = context.shapes().shape(declarator, type, scope);
      Variable local = shape == null ? null : draft.local(declarator.name(), shape);
      scope.declare(
          declarator.name(),
          local == null ? new Symbol.Broken(Symbol.Kind.VARIABLE) : new Symbol.Storage(local));
      for (int i = 0; local != null && value != null && i < local.length(); i++) {
        context.meter().grow(effects.isEmpty() ? 0 : valueSize, variables.span());
        effects.add(new Effect.Assign(Place.of(new Cell(local, i)), value, variables.span()));
      }
    }
    return effects;
  }

  List<Effect> emit(Item.Emit emit, LexicalScope scope) {
    scope.find(emit.action(), Symbol.Kind.ACTION);
    boolean carries =
        takes(emit.arguments(), 0, 1, emit.span(), "emit Open;` or `emit Open(x);")
            && !emit.arguments().isEmpty();
    return List.of(
        new Effect.Emit(
            emit.action().text(),
            carries ? expressions.any(emit.arguments().get(0), scope) : null));
  }

  List<Effect> read(Item.Command read, LexicalScope scope) {
    Place target =
        takes(read.arguments(), 1, 1, read.span(), "read(x);")
            ? expressions.place(read.arguments().get(0), scope)
            : null;
    return target == null ? List.of() : List.of(new Effect.Read(target));
  }

  List<Effect> output(Item.Command output, LexicalScope scope) {
    List<Term> arguments = output.arguments();
    if (!takes(arguments, 1, 2, output.span(), "output(x);` or `output(channel, x);")) {
      return List.of();
    }
    Symbol channel =
        arguments.size() == 1
            ? new Symbol.Output(Channel.OUT)
            : named(arguments.get(0), Symbol.Kind.CHANNEL, scope);
    Expr value = expressions.any(arguments.get(arguments.size() - 1), scope);
    return value != null && channel instanceof Symbol.Output found
        ? List.of(new Effect.Output(found.channel(), value))
        : List.of();
  }

  List<Effect> check(Item.Command assertion, LexicalScope scope) {
    return takes(assertion.arguments(), 1, 1, assertion.span(), "assert(x > 0);")
        ? List.of(
            new Effect.Check(
                expressions.condition(assertion.arguments().get(0), scope), FAILED_ASSERTION))
        : List.of();
  }

  /** The mutex of a lock or an unlock. */
  @Nullable String mutex(Item.Command command, LexicalScope scope) {
    if (!takes(
        command.arguments(),
        1,
        1,
        command.span(),
        command.verb() == Item.Verb.LOCK ? "lock(m);" : "unlock(m);")) {
      return null;
    }
    Term argument = command.arguments().get(0);
    return named(argument, Symbol.Kind.MUTEX, scope) != null && argument instanceof Term.Name name
        ? name.text()
        : null;
  }

  private @Nullable Symbol named(Term term, Symbol.Kind kind, LexicalScope scope) {
    if (term instanceof Term.Name name) {
      return scope.find(name, kind);
    }
    errors.add(
        HynError.TYPE_MISMATCH,
        term.span(),
        "the name of " + kind + " is needed here, but found " + Errors.quote(term.span()));
    return null;
  }

  private boolean takes(List<Term> arguments, int least, int most, Span span, String form) {
    if (arguments.size() >= least && arguments.size() <= most) {
      return true;
    }
    errors.add(
        HynError.WRONG_ARGUMENTS,
        span,
        Errors.quote(span)
            + " has too "
            + (arguments.size() < least ? "few" : "many")
            + " arguments",
        "it is written like `" + form + "`");
    return false;
  }

  /** The body of an {@code atomic} or an {@code await}. */
  List<Effect> atomic(Item.Block block, LexicalScope outer) {
    context.meter().descend(1, block.span());
    LexicalScope scope = outer.inner();
    List<Effect> effects = new ArrayList<>();
    for (Item item : block.items()) {
      context.meter().grow(1, item.span());
      if (item instanceof Item.Assign assign) {
        rejectRelease(assign.value());
        effects.addAll(assign(assign, scope));
      } else if (item instanceof Item.Variables variables) {
        rejectRelease(variables.initial());
        effects.addAll(declare(variables, scope));
      } else if (item instanceof Item.If choice) {
        effects.addAll(arms(choice, 0, scope));
      } else if (item instanceof Item.Block inner) {
        effects.addAll(atomic(inner, scope));
      } else if (!(item instanceof Item.Command command && command.verb() == Item.Verb.SKIP)) {
        rejectInAtomic(item.span());
      }
    }
    context.meter().ascend(1);
    return effects;
  }

  private List<Effect> arms(Item.If choice, int first, LexicalScope scope) {
    if (first == choice.arms().size()) {
      return choice.otherwise() == null ? List.of() : atomic(choice.otherwise(), scope);
    }
    Item.Arm arm = choice.arms().get(first);
    Span span = arm.condition().span();
    Expr condition = expressions.condition(arm.condition(), scope);
    List<Effect> then = atomic(arm.body(), scope);
    context.meter().descend(1, span);
    List<Effect> otherwise = arms(choice, first + 1, scope);
    context.meter().ascend(1);
    return List.of(new Effect.If(condition, List.copyOf(then), List.copyOf(otherwise), span));
  }

  private void rejectRelease(@Nullable Term value) {
    if (value != null && isRelease(value)) {
      rejectInAtomic(value.span());
    }
  }

  private void rejectInAtomic(Span span) {
    errors.add(
        HynError.MISPLACED,
        span,
        Errors.quote(span) + " cannot stand in the block of an `atomic` or an `await`",
        "that block is a single step, and holds only assignments, `if` and `skip`; protect anything longer with `lock` and `unlock`");
  }
}
