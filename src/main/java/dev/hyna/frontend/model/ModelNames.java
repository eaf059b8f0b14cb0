package dev.hyna.frontend.model;

import static dev.hyna.frontend.model.WrittenValues.quote;

import dev.hyna.frontend.hyn.typed.VariableTypes;
import dev.hyna.program.Action;
import dev.hyna.program.Axis;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Names;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.source.Limits;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names that a model declares, and the values and actions that are spelled with them. */
final class ModelNames {

  private final Structure structure;

  /** What policies can name shares one name space, as in a program. */
  private final Set<String> taken = new HashSet<>(List.of(Channel.OUT.name()));

  private final Map<String, Type> types = new LinkedHashMap<>(VariableTypes.BUILT_IN);
  private final List<Type.Enumeration> enums = new ArrayList<>();
  private final Map<String, Value> literals = new LinkedHashMap<>();
  private final Map<String, Value> constants = new LinkedHashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  /** The cells of the arrays that have a {@code last}, by their spellings. */
  private final Map<String, Cell> elements = new HashMap<>();

  private final Map<String, Channel> channels = new LinkedHashMap<>();
  private final Set<String> actions = new LinkedHashSet<>();

  ModelNames(JsonValue model, Structure structure) throws InputException {
    this.structure = structure;

    channels.put(Channel.OUT.name(), Channel.OUT);
    for (JsonValue.Member member : model.membersOf("enums")) {
      enumeration(member);
    }
    for (JsonValue.Member member : model.membersOf("constants")) {
      constants.put(fresh(member.key()), value(member.value()));
    }
    for (JsonValue.Member member : model.membersOf("variables")) {
      variable(member);
    }
    for (JsonValue name : model.itemsOf("channels")) {
      if (!name.string().equals(Channel.OUT.name())) {
        channels.put(fresh(name), new Channel(name.string(), name.span()));
      }
    }
    for (JsonValue name : model.itemsOf("actions")) {
      actions.add(fresh(name));
    }
  }

  Names names() {
    return new Names(List.copyOf(channels.values()), List.copyOf(actions), enums, constants);
  }

  private String fresh(JsonValue name) throws InputException {
    if (name.string().isBlank()) {
      throw name.invalid("a name cannot be empty", null);
    }
    if (!taken.add(name.string())) {
      throw name.invalid("the name " + quote(name.string()) + " is taken", "choose another");
    }
    return name.string();
  }

  private void enumeration(JsonValue.Member member) throws InputException {
    List<String> names = new ArrayList<>();
    for (JsonValue literal : member.value().items()) {
      names.add(fresh(literal));
    }
    if (names.isEmpty()) {
      throw member.value().invalid("an enum needs a literal", null);
    }
    Type.Enumeration type = new Type.Enumeration(member.name(), names);
    types.put(member.name(), type);
    enums.add(type);
    for (int i = 0; i < names.size(); i++) {
      literals.put(names.get(i), new Value.Literal(type, i));
    }
  }

  private void variable(JsonValue.Member member) throws InputException {
    JsonValue declaration = member.value();
    declaration.allowOnly(List.of("type", "level", "length", "last"));
    JsonValue length = declaration.find("length");
    JsonValue last = declaration.find("last");
    String name = fresh(member.key());
    Type type = type(declaration.get("type"));
    int count = length == null ? 0 : length.number(1, Limits.ARRAY_LENGTH.max());
    Variable.Level level = level(declaration.find("level"));
    Span span = member.key().span();
    Variable variable =
        last == null
            ? structure.declare(name, type, count, level, span)
            : structure.declare(name, type, axes(last, name, count), count, level, span);
    variables.put(name, variable);
    if (last != null) {
      variable.cells().forEach(cell -> elements.put(cell.toString(), cell));
    }
    if (structure.cellCount() > Limits.CELLS.max()) {
      throw new InputException(Limits.CELLS.exceeded(member.key().span()));
    }
  }

  /** Reads the dimensions off the last element's spelling, such as {@code grid[2][3]}. */
  private static List<Axis> axes(JsonValue last, String name, int length) throws InputException {
    List<Axis> axes = new ArrayList<>();
    StringBuilder bare = new StringBuilder();
    long count = 1;
    Matcher index = Pattern.compile("\\[([0-9]{1,5})]").matcher(last.string());
    while (index.find() && count <= length && axes.size() < Limits.DIMENSIONS.max()) {
      index.appendReplacement(bare, "");
      axes.add(new Axis(Integer.parseInt(index.group(1)) + 1, bare.length()));
      count *= axes.get(axes.size() - 1).length();
    }
    if (axes.isEmpty() || count != length || !index.appendTail(bare).toString().equals(name)) {
      throw last.invalid(
          quote(last.string()) + " is not the last of " + length + " elements of " + quote(name),
          "for 3 rows of 4, write \"length\": 12, \"last\": \"grid[2][3]\"");
    }
    return axes;
  }

  private static Variable.Level level(@Nullable JsonValue level) throws InputException {
    if (level == null) {
      return Variable.Level.NEITHER;
    }
    return switch (level.string()) {
      case "secret" -> Variable.Level.SECRET;
      case "public" -> Variable.Level.PUBLIC;
      case "var" -> Variable.Level.NEITHER;
      default -> throw level.unknown("level", level.string(), List.of("secret", "public", "var"));
    };
  }

  private Type type(JsonValue written) throws InputException {
    Type named = types.get(written.string());
    if (named != null) {
      return named;
    }
    String[] bounds = written.string().split("\\.\\.", -1);
    if (bounds.length != 2
        || !(WrittenValues.plain(bounds[0].strip()) instanceof Value.Int min)
        || !(WrittenValues.plain(bounds[1].strip()) instanceof Value.Int max)) {
      List<String> known = new ArrayList<>(types.keySet());
      known.add("LO..HI");
      throw written.unknown("type", written.string(), known);
    }
    Type range = new Type.Range(min.number(), max.number());
    if (range.size().signum() <= 0) {
      throw written.invalid("the range " + range + " is empty", "put the lower bound first");
    }
    if (!VariableTypes.isStorable(range)) {
      throw written.invalid("the range " + range + " does not fit 64 bits", null);
    }
    return range;
  }

  /** A value for each cell, from the members of a world's {@code values}. */
  List<Value> valuation(Collection<JsonValue.Member> members) throws InputException {
    List<Value> values = structure.defaults();
    for (JsonValue.Member member : members) {
      Variable variable = variables.get(member.name());
      if (variable == null) {
        throw member.key().unknown("variable", member.name(), variables.keySet());
      }
      List<JsonValue> elements =
          variable.isArray() ? member.value().items() : List.of(member.value());
      if (elements.size() != variable.length()) {
        throw member
            .value()
            .invalid(
                quote(variable.name())
                    + " has "
                    + variable.length()
                    + " elements, not "
                    + elements.size(),
                null);
      }
      for (int i = 0; i < elements.size(); i++) {
        values.set(
            variable.firstCell() + i,
            valueOf(variable, elements.get(i).spelling(), elements.get(i)));
      }
    }
    return values;
  }

  private static Value valueOf(Variable variable, String text, JsonValue place)
      throws InputException {
    Value value = WrittenValues.in(variable.type(), text);
    if (value == null) {
      throw place.invalid(
          quote(text)
              + " is not a value of "
              + quote(variable.name())
              + ", whose type is "
              + variable.type(),
          null);
    }
    return value;
  }

  private Value value(JsonValue written) throws InputException {
    Value literal = written.isString() ? literals.get(written.string()) : null;
    return literal != null ? literal : value(written.spelling(), written);
  }

  private Value value(String text, JsonValue place) throws InputException {
    Value value = WrittenValues.plain(text);
    if (value == null) {
      value = literals.get(text);
    }
    if (value == null) {
      throw place.unknown("enum literal", text, literals.keySet());
    }
    return value;
  }

  Effect output(JsonValue output) throws InputException {
    output.allowOnly(List.of("channel", "value"));
    JsonValue name = output.find("channel");
    Channel channel = Channel.OUT;
    if (name != null) {
      channel = channels.get(name.string());
      if (channel == null) {
        throw name.unknown("channel", name.string(), channels.keySet());
      }
    }
    return new Effect.Output(channel, Expr.of(value(output.get("value"))));
  }

  /** As in a program, the name of a variable is a read of it, and any other value is released. */
  Effect action(JsonValue edge) throws InputException {
    JsonValue place = edge.get("action");
    String written = place.string();
    int subject = written.contains("(") ? written.indexOf('(') : written.length();
    Cell cell = elements.get(written.substring(0, subject).strip());
    WrittenValues.WrittenAction action =
        WrittenValues.action(
            cell == null
                ? written
                : cell.variable().name() + "[" + cell.element() + "]" + written.substring(subject));
    if (action == null) {
      throw place.invalid(
          quote(place.string()) + " is not an action",
          "write it like Open, Open(1) or input[2](true)");
    }
    String name = action.name();
    Variable variable = variables.get(name);
    if (variable != null && variable.level() != Variable.Level.PUBLIC) {
      throw place.invalid(
          quote(name) + " is not public, so reading it is not an action",
          "leave the action out; for a secret, mark the edge with \"secretRead\"");
    }
    if (variable != null
        && (variable.isArray() != (action.element() != Action.NO_ELEMENT)
            || action.element() >= variable.length())) {
      throw place.invalid(
          quote(place.string())
              + " names no "
              + (variable.isArray() ? "element of " : "read of the scalar ")
              + quote(name),
          null);
    }
    if (variable == null
        && !name.equals(Action.DECLASSIFY)
        && actions.add(name)
        && !taken.add(name)) {
      throw place.invalid("the name " + quote(name) + " is taken", "give the action another");
    }
    String text = action.value();
    Expr value =
        text == null
            ? null
            : Expr.of(variable == null ? value(text, place) : valueOf(variable, text, place));
    return new Effect.Emit(name, action.element(), value, edge.flag("released", variable == null));
  }
}
