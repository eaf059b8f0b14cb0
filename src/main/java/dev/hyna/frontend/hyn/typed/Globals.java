package dev.hyna.frontend.hyn.typed;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.policy.SecurityLevels;
import dev.hyna.program.Channel;
import dev.hyna.program.Names;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Declares the top-level names of a program. */
final class Globals {
  private static final Shape SEMAPHORE = new Shape.Scalar(Type.Range.unsigned(Byte.SIZE));

  private final ExpressionChecker expressions;
  private final TypeResolver types;
  private final LexicalScope scope;
  private final Defines defines;
  private final Errors errors;
  private final List<TypedProgram.Global> globals = new ArrayList<>();
  private final List<Procedure> procedures = new ArrayList<>();
  private final List<Channel> channels = new ArrayList<>(List.of(Channel.OUT));
  private final List<String> actions = new ArrayList<>();
  private final List<Type.Enumeration> enums = new ArrayList<>();
  private final Map<String, Value> constants = new LinkedHashMap<>();
  private final SecurityLevels levels = new SecurityLevels();
  private final Map<String, String> levelOf = new HashMap<>();

  /** For each {@code where}, the position among the globals of the last one that it may name. */
  private final Map<Integer, Term> restrictions = new HashMap<>();

  Globals(ExpressionChecker expressions, LexicalScope scope, Defines defines, Errors errors) {
    this.expressions = expressions;
    this.types = expressions.types();
    this.scope = scope;
    this.defines = defines;
    this.errors = errors;
  }

  List<Procedure> procedures() {
    return procedures;
  }

  TypedProgram program(Statement.Block main) {
    if (!expressions.texts().literals().isEmpty()) {
      enums.add(expressions.texts());
    }
    return new TypedProgram(
        globals,
        procedures,
        main,
        scope,
        new Names(channels, actions, enums, constants),
        levels,
        levelOf);
  }

  /**
   * All names are announced first, so that an early use is told from an unknown name. Each later
   * pass needs the one before.
   */
  void declare(List<Item> items) {
    items.forEach(this::announce);
    for (Item item : items) {
      if (item instanceof Item.Constant constant) {
        constant(constant);
      } else if (item instanceof Item.Enumeration enumeration) {
        enumeration(enumeration);
      } else if (item instanceof Item.Alias alias) {
        typeName(alias.name(), types.type(alias.type(), scope));
      } else if (item instanceof Item.RecordType record) {
        typeName(record.name(), types.record(record, scope));
      }
    }
    for (Item item : items) {
      if (item instanceof Item.Variables variables) {
        variables(variables);
      } else if (item instanceof Item.Resources resources) {
        resources.declarators().forEach(declarator -> resource(resources, declarator));
      } else if (item instanceof Item.Procedure procedure) {
        signature(procedure);
      }
    }
    restrict();
    defines.reportUnused(items);
  }

  private void announce(Item item) {
    if (item instanceof Item.Variables variables) {
      variables
          .declarators()
          .forEach(
              declarator ->
                  scope.declare(declarator.name(), new Symbol.Pending(Symbol.Kind.VARIABLE)));
    } else if (item instanceof Item.Levels order) {
      order.chains().forEach(this::chain);
    } else if (item instanceof Item.Declaration declaration) {
      for (Term.Name name : declaration.names()) {
        Symbol.Kind kind = SymbolTable.kindOf(declaration, name);
        if (kind != Symbol.Kind.CHANNEL || !name.text().equals(Channel.OUT.name())) {
          scope.declare(name, new Symbol.Pending(kind));
        }
      }
    }
  }

  private void chain(List<Term.Name> chain) {
    for (int i = 0; i < chain.size(); i++) {
      Term.Name level = chain.get(i);
      if (levels.names().contains(level.text())) {
        scope.find(level, Symbol.Kind.LEVEL);
      } else if (levels.names().size() == Limits.LEVELS.max()) {
        throw errors.stop(Limits.LEVELS, level.span());
      } else {
        scope.declare(level, new Symbol.Named(Symbol.Kind.LEVEL));
        levels.add(level.text());
      }
      String lower = i == 0 ? null : chain.get(i - 1).text();
      if (lower != null && levels.visibleTo(lower).contains(level.text())) {
        errors.add(
            HynError.BAD_LEVELS,
            level.span(),
            Errors.quote(lower + " < " + level.text())
                + " closes a cycle: "
                + Errors.quote(level.text())
                + " would be above itself",
            "levels that may see each other are one level");
      } else if (lower != null) {
        levels.addFlow(lower, level.text());
      }
    }
  }

  private void constant(Item.Constant constant) {
    Expression.Constant written =
        expressions.constant(constant.value(), scope, null, "the value of a `const`");
    Expression.Constant value = written == null ? null : defines.valueOf(constant.name(), written);
    value = value == null ? null : asDeclared(value, constant);
    scope.declare(
        constant.name(),
        value == null
            ? new Symbol.Broken(Symbol.Kind.CONSTANT)
            : new Symbol.Fixed(Symbol.Kind.CONSTANT, value));
    if (value != null && value.shape() instanceof Shape.Scalar) {
      constants.put(constant.name().text(), value.value());
    }
  }

  /** A constant needs no type and no length, but must fit those that it is given. */
  private Expression.@Nullable Constant asDeclared(
      Expression.Constant value, Item.Constant constant) {
    Term type = constant.type();
    Shape element = value.shape();
    for (int i = 0; i < constant.lengths().size() && element instanceof Shape.Array array; i++) {
      element = array.element();
    }
    Shape shape =
        types.array(type == null ? element : types.type(type, scope), constant.lengths(), scope);
    Span span = constant.value().span();
    if (shape == null
        || expressions.require(
                value, span, shape, "the value of " + Errors.quote(constant.name().text()))
            == null) {
      return null;
    }
    if (type != null && !ExpressionChecker.wrapped(value.values(), shape).equals(value.values())) {
      errors.add(
          HynError.TYPE_MISMATCH,
          span,
          "the value of "
              + Errors.quote(constant.name().text())
              + " does not fit "
              + Errors.quote(type.span()),
          "widen the type, or leave it out");
    }
    return value;
  }

  private void enumeration(Item.Enumeration enumeration) {
    Type.Enumeration type =
        new Type.Enumeration(
            enumeration.name().text(),
            enumeration.literals().stream().map(Term.Name::text).toList());
    enums.add(type);
    scope.declare(enumeration.name(), new Symbol.TypeName(new Shape.Scalar(type), true));
    for (int i = 0; i < type.literals().size(); i++) {
      scope.declare(
          enumeration.literals().get(i),
          new Symbol.Fixed(Symbol.Kind.LITERAL, Expression.of(new Value.Literal(type, i))));
    }
  }

  private void typeName(Term.Name name, @Nullable Shape shape) {
    scope.declare(
        name,
        shape == null ? new Symbol.Broken(Symbol.Kind.TYPE) : new Symbol.TypeName(shape, false));
  }

  private void signature(Item.Procedure declaration) {
    LexicalScope anywhere = scope.anywhere();
    List<Procedure.Parameter> parameters = new ArrayList<>();
    for (Item.Parameter parameter : declaration.parameters()) {
      Term.Name name = parameter.declarator().name();
      Shape shape = types.declared(parameter, anywhere);
      parameters.add(
          new Procedure.Parameter(
              name,
              parameter.byReference(),
              shape == null ? null : Symbol.Storage.variable(name, shape)));
    }
    Term result = declaration.result();
    Procedure procedure =
        new Procedure(
            declaration, parameters, result == null ? null : types.type(result, anywhere));
    procedures.add(procedure);
    scope.declare(declaration.name(), procedure);
  }

  private void variables(Item.Variables variables) {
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
    expressions.meter().grow(shape.size() / 16, span);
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

  private void restrict() {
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
  }

  private void resource(Item.Resources resources, Item.Declarator declarator) {
    Term.Name name = declarator.name();
    Symbol.Kind kind = Symbol.Kind.of(resources.kind());
    switch (resources.kind()) {
      case MUTEX ->
          store(
              kind,
              name,
              types.array(Shape.INTEGER, declarator.lengths(), scope),
              Item.Label.VAR,
              null);
      case SEMAPHORE ->
          store(
              kind,
              name,
              types.array(SEMAPHORE, declarator.lengths(), scope),
              Item.Label.VAR,
              count(resources.initial()));
      case QUEUE ->
          store(
              kind,
              name,
              queue(declarator, Objects.requireNonNull(resources.type())),
              Item.Label.VAR,
              null);
      case CHANNEL, ACTION -> {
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
          if (resources.level() != null) {
            errors.add(
                HynError.BAD_LEVELS,
                name.span(),
                "everyone sees `out`, so it has no level",
                "choose another name");
          }
          return;
        }
        scope.declare(name, new Symbol.Named(kind));
        level(name, resources.level());
        if (kind == Symbol.Kind.ACTION) {
          actions.add(name.text());
        } else {
          channels.add(new Channel(name.text(), name.span()));
        }
      }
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
}
