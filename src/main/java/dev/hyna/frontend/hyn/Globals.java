package dev.hyna.frontend.hyn;

import dev.hyna.program.Channel;
import dev.hyna.program.Names;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Declares the top-level names of a program. */
final class Globals {
  private final LoadContext context;
  private final Errors errors;
  private final ProgramDraft draft;
  private final Defines defines;
  private final LexicalScope scope;
  private final List<Channel> channels = new ArrayList<>(List.of(Channel.OUT));
  private final List<String> actions = new ArrayList<>();
  private final List<Type.Enumeration> enums = new ArrayList<>();
  private final Map<String, Value> constants = new LinkedHashMap<>();

  Globals(LoadContext context, ProgramDraft draft, Defines defines) {
    this.context = context;
    this.errors = context.errors();
    this.draft = draft;
    this.defines = defines;
    this.scope = LexicalScope.top(errors);
  }

  LexicalScope scope() {
    return scope;
  }

  Names names() {
    return new Names(channels, actions, enums, constants);
  }

  /** All names are announced first, so that an early use is told from an unknown name. */
  void declare(List<Item> items) {
    for (Item item : items) {
      announce(item);
    }
    for (Item item : items) {
      if (item instanceof Item.Constant constant) {
        constant(constant);
      } else if (item instanceof Item.Enumeration enumeration) {
        enumeration(enumeration);
      } else if (item instanceof Item.Variables variables) {
        variables(variables);
      }
    }
    defines.reportUnused(items);
  }

  private void announce(Item item) {
    if (item instanceof Item.Constant constant) {
      scope.declare(constant.name(), new Symbol.Pending(Symbol.Kind.CONSTANT));
    } else if (item instanceof Item.Enumeration enumeration) {
      scope.declare(enumeration.name(), new Symbol.Pending(Symbol.Kind.ENUM));
      for (Term.Name literal : enumeration.literals()) {
        scope.declare(literal, new Symbol.Pending(Symbol.Kind.LITERAL));
      }
    } else if (item instanceof Item.Variables variables) {
      for (Item.Declarator declarator : variables.declarators()) {
        scope.declare(declarator.name(), new Symbol.Pending(Symbol.Kind.VARIABLE));
      }
    } else if (item instanceof Item.Procedure procedure) {
      scope.declare(procedure.name(), new Symbol.Named(Symbol.Kind.PROCEDURE));
    } else if (item instanceof Item.Plain plain) {
      for (Term.Name name : plain.names()) {
        plain(plain.kind(), name);
      }
    }
  }

  private void plain(Symbol.Kind kind, Term.Name name) {
    if (kind != Symbol.Kind.CHANNEL) {
      scope.declare(name, new Symbol.Named(kind));
      if (kind == Symbol.Kind.MUTEX) {
        draft.mutex(name);
      } else {
        actions.add(name.text());
      }
    } else if (!name.text().equals(Channel.OUT.name())) {
      Channel channel = new Channel(name.text(), name.span());
      channels.add(channel);
      scope.declare(name, new Symbol.Output(channel));
    }
  }

  private void constant(Item.Constant constant) {
    Value written =
        context.expressions().constant(constant.value(), scope, null, "the value of a `const`");
    Value value = written == null ? null : defines.valueOf(constant.name(), written);
    scope.declare(
        constant.name(),
        value == null
            ? new Symbol.Broken(Symbol.Kind.CONSTANT)
            : new Symbol.Fixed(Symbol.Kind.CONSTANT, value));
    if (value != null) {
      constants.put(constant.name().text(), value);
    }
  }

  private void enumeration(Item.Enumeration enumeration) {
    List<String> literals = new ArrayList<>();
    for (Term.Name literal : enumeration.literals()) {
      literals.add(literal.text());
    }
    Type.Enumeration type = new Type.Enumeration(enumeration.name().text(), literals);
    enums.add(type);
    scope.declare(enumeration.name(), new Symbol.EnumType(type));
    for (int i = 0; i < literals.size(); i++) {
      scope.declare(
          enumeration.literals().get(i),
          new Symbol.Fixed(Symbol.Kind.LITERAL, new Value.Literal(type, i)));
    }
  }

  private void variables(Item.Variables variables) {
    Type type = context.shapes().type(variables.type(), scope);
    Term initializer = variables.initial();
    Value initial = initializer == null ? null : initial(initializer, type);
    for (Item.Declarator declarator : variables.declarators()) {
      VariableShapes.Shape shape = context.shapes().shape(declarator, type, scope);
      if (shape == null) {
        scope.declare(declarator.name(), new Symbol.Broken(Symbol.Kind.VARIABLE));
        continue;
      }
      Variable variable = draft.global(declarator.name(), shape, variables.level(), initial);
      scope.declare(declarator.name(), new Symbol.Storage(variable));
    }
  }

  private @Nullable Value initial(Term term, @Nullable Type type) {
    Value value =
        context.expressions().constant(term, scope, type, "the initial value of a global");
    if (value == null || type == null || type.contains(value.number())) {
      return value;
    }
    Value wrapped = type.valueOf(type.wrap(value.number()));
    errors.warn(
        HynError.WRAPPED_INITIALIZER,
        term.span(),
        Errors.quote(value.toString())
            + " is outside "
            + type
            + ", so the variable starts at "
            + wrapped);
    return wrapped;
  }
}
