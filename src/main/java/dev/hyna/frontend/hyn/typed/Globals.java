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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Declares the top-level names of a program, in the order in which they depend on each other. */
final class Globals {

  private final ExpressionChecker expressions;
  private final TypeResolver types;
  private final LexicalScope scope;
  private final Defines defines;
  private final Errors errors;
  private final GlobalVariables storage;
  final List<Procedure> procedures = new ArrayList<>();

  private final List<Type.Enumeration> enums = new ArrayList<>();
  private final Map<String, Value> constants = new LinkedHashMap<>();
  private final SecurityLevels levels = new SecurityLevels();

  Globals(ExpressionChecker expressions, LexicalScope scope, Defines defines, Errors errors) {
    this.expressions = expressions;
    this.types = expressions.types;
    this.scope = scope;
    this.defines = defines;
    this.errors = errors;
    this.storage = new GlobalVariables(expressions, scope, errors);
  }

  TypedProgram program(Statement.Block main) {
    if (!expressions.texts.literals().isEmpty()) {
      enums.add(expressions.texts);
    }
    return new TypedProgram(
        storage.globals,
        procedures,
        main,
        new Names(storage.channels, storage.actions, enums, constants),
        levels,
        storage.levelOf);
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
        storage.declare(variables);
      } else if (item instanceof Item.Resources resources) {
        resources.declarators().forEach(declarator -> storage.declare(resources, declarator));
      } else if (item instanceof Item.Procedure procedure) {
        signature(procedure);
      }
    }
    storage.restrict();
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
        || expressions.require(value, span, shape, "the value of " + constant.name().quoted())
            == null) {
      return null;
    }
    if (type != null && !Shape.fill(shape, value.values()).equals(value.values())) {
      errors.add(
          HynError.TYPE_MISMATCH,
          span,
          "the value of " + constant.name().quoted() + " does not fit " + type.span().quoted(),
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
}
