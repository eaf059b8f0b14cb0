package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.program.Channel;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the top-level variables, mutexes, semaphores, queues, channels and actions. */
final class GlobalVariables {
  private static final Shape SEMAPHORE = new Shape.Scalar(Type.Range.unsigned(Byte.SIZE));

  final List<TypedProgram.Global> globals = new ArrayList<>();
  final List<Channel> channels = new ArrayList<>(List.of(Channel.OUT));
  final List<String> actions = new ArrayList<>();
  final Map<String, String> levelOf = new HashMap<>();

  private final ExpressionChecker expressions;
  private final TypeResolver types;
  private final LexicalScope scope;
  private final Errors errors;

  /** For each {@code where}, the position among the globals of the last one that it may name. */
  private final Map<Integer, Term> restrictions = new HashMap<>();

  GlobalVariables(ExpressionChecker expressions, LexicalScope scope, Errors errors) {
    this.expressions = expressions;
    this.types = expressions.types;
    this.scope = scope;
    this.errors = errors;
  }

  void declare(Item.Variables variables) {
    Shape type = types.type(variables.type(), scope);
    Term written = variables.initial();
    Item.Label label = variables.label();
    if (label == Item.Label.INPUT && written != null) {
      errors.add(
          HynError.MISPLACED,
          written.span(),
          "an `input` starts with any value, so it has no initializer",
          "declare it `public`, or restrict it as in `input n : u8 where n < 10;`");
    } else if (label == Item.Label.VAR && variables.level() != null) {
      errors.add(
          HynError.BAD_LEVELS,
          variables.level().span(),
          "a `var` has no level",
          "write `secret(Level)` or `public(Level)`");
    }
    String role = "the initial value of a global";
    Expression.Constant initial =
        written == null ? null : expressions.constant(written, scope, null, role);
    for (Item.Declarator declarator : variables.declarators()) {
      Shape shape = types.array(type, declarator.lengths(), scope);
      Expression.Constant fitting = null;
      if (written != null
          && shape != null
          && initial != null
          && expressions.filling(initial, written, shape, role) != null) {
        warnOfWrapping(initial, shape, written.span());
        fitting = initial;
      }
      level(declarator.name(), variables.level());
      store(Symbol.Kind.VARIABLE, declarator.name(), shape, label, fitting);
    }
    Term where = variables.where();
    if (where != null
        && (written != null || (label != Item.Label.SECRET && label != Item.Label.INPUT))) {
      errors.add(
          HynError.MISPLACED,
          where.span(),
          "`where` restricts a variable that starts with any value, but this one has a fixed start",
          "declare it `secret` or `input`, without an initializer");
    } else if (where != null && type != null) {
      restrictions.put(globals.size() - 1, where);
    }
  }

  private void warnOfWrapping(Expression.Constant initial, Shape shape, Span span) {
    List<Value> values = initial.values();
    expressions.meter.grow(shape.size() / 16, span);
    List<Type> wanted = shape.types();
    for (int i = 0; i < values.size(); i++) {
      Type type = wanted.get(i);
      if (!type.contains(values.get(i).number())) {
        errors.warn(
            HynError.WRAPPED_INITIALIZER,
            span,
            Errors.quote(values.get(i).toString())
                + " is outside "
                + type
                + ", so the variable starts at "
                + type.wrap(values.get(i).number()));
      }
    }
  }

  /** Checks each {@code where}, once all that it may call has been declared. */
  void restrict() {
    Set<Term.Name> declared = new HashSet<>();
    for (int i = 0; i < globals.size(); i++) {
      TypedProgram.Global global = globals.get(i);
      declared.add(global.storage().name());
      Term where = restrictions.get(i);
      if (where != null) {
        globals.set(
            i,
            new TypedProgram.Global(
                global.storage(),
                global.label(),
                global.initial(),
                expressions.where(where, scope, declared)));
      }
    }
  }

  private void level(Term.Name name, Term.@Nullable Name level) {
    if (level != null && scope.find(level, Symbol.Kind.LEVEL) != null) {
      levelOf.put(name.text(), level.text());
    }
  }

  private void store(
      Symbol.Kind kind,
      Term.Name name,
      @Nullable Shape shape,
      Item.Label label,
      Expression.@Nullable Constant initial) {
    if (shape == null) {
      scope.declare(name, new Symbol.Broken(kind));
      return;
    }
    Symbol.Storage storage = new Symbol.Storage(kind, name, shape, false);
    scope.declare(name, storage);
    globals.add(new TypedProgram.Global(storage, label, initial, null));
    if (kind == Symbol.Kind.QUEUE) {
      globals.add(new TypedProgram.Global(storage.length(), label, null, null));
    }
  }

  private Expression.@Nullable Constant count(@Nullable Term term) {
    Value count =
        term == null
            ? null
            : expressions.scalar(term, scope, Shape.INTEGER, "the count of a semaphore");
    if (term != null && count != null && !SEMAPHORE.types().get(0).contains(count.number())) {
      errors.add(
          HynError.TYPE_MISMATCH,
          term.span(),
          "a semaphore counts from 0 to 255, but this is " + Errors.quote(count.toString()));
    }
    return count == null ? null : Expression.of(count);
  }

  private @Nullable Shape queue(Item.Declarator declarator, Term type) {
    if (declarator.lengths().size() != 1) {
      errors.add(
          HynError.SYNTAX,
          declarator.name().span(),
          "a queue has one length: the most values that it holds",
          "it is written like `queue q[3] : u8;`");
      return null;
    }
    Shape shape = types.array(types.type(type, scope), declarator.lengths(), scope);
    if (shape instanceof Shape.Array array && array.length() > Limits.QUEUE_LENGTH.max()) {
      errors.add(Limits.QUEUE_LENGTH.exceeded(declarator.lengths().get(0).span()));
      return null;
    }
    return shape;
  }

  void declare(Item.Resources resources, Item.Declarator declarator) {
    Symbol.Kind kind = Symbol.Kind.of(resources.kind());
    if (kind == Symbol.Kind.CHANNEL || kind == Symbol.Kind.ACTION) {
      channelOrAction(kind, declarator, resources.level());
      return;
    }
    Shape shape =
        kind == Symbol.Kind.QUEUE
            ? queue(declarator, Objects.requireNonNull(resources.type()))
            : types.array(
                kind == Symbol.Kind.MUTEX ? Shape.INTEGER : SEMAPHORE, declarator.lengths(), scope);
    store(kind, declarator.name(), shape, Item.Label.VAR, count(resources.initial()));
  }

  private void channelOrAction(
      Symbol.Kind kind, Item.Declarator declarator, Term.@Nullable Name level) {
    Term.Name name = declarator.name();
    if (!declarator.lengths().isEmpty()) {
      errors.add(
          HynError.SYNTAX,
          declarator.lengths().get(0).span(),
          kind + " cannot be an array",
          kind == Symbol.Kind.CHANNEL
              ? "a buffer between threads is declared like `queue q[3] : u8;`"
              : null);
    }
    if (kind == Symbol.Kind.CHANNEL && name.text().equals(Channel.OUT.name())) {
      if (level != null) {
        errors.add(
            HynError.BAD_LEVELS,
            name.span(),
            "everyone sees `out`, so it has no level",
            "choose another name");
      }
      return;
    }
    scope.declare(name, new Symbol.Named(kind));
    level(name, level);
    if (kind == Symbol.Kind.ACTION) {
      actions.add(name.text());
    } else {
      channels.add(new Channel(name.text(), name.span()));
    }
  }
}
