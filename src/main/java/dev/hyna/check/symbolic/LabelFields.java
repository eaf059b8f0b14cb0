package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The fields that spell what a transition shows: an action, or a letter on a watched channel. A
 * relation mentions them as if they were part of the world before it.
 *
 * <p>An action is a name, a kind and that name's value field. The other names' value fields are
 * left free, as is every value field where the kind says that there is no value.
 */
final class LabelFields {
  static final int NO_VALUE = 0;

  /** What tells values with equal numbers apart. All integer ranges are one type here. */
  private record Kind(Type type, boolean released) {
    boolean is(Type other, boolean otherReleased) {
      return released == otherReleased && type.sameKind(other);
    }
  }

  /** The two fields of a channel's letter. */
  record Output(Field kind, Field value) {
    List<Field> fields() {
      return List.of(kind, value);
    }
  }

  final Field name;
  final Field kind;
  private final List<Action> names = new ArrayList<>(List.of(Action.END));
  private final Map<String, Integer> nameNumbers = new HashMap<>();
  private final List<Kind> kinds = new ArrayList<>();
  private final Map<String, Field> values = new LinkedHashMap<>();
  private final Map<String, Output> outputs = new LinkedHashMap<>();

  LabelFields(Program program, Collection<Track> tracks) {
    Map<String, Field> letters = new HashMap<>();
    for (Step step : program.steps()) {
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Emit emit) {
          add(Action.of(emit, program));
          if (emit.value() != null) {
            widen(values, emit.name(), emit.value().type(), emit.released());
          }
        } else if (effect instanceof Effect.Read read && step.acts()) {
          Variable variable = read.target().variable();
          for (Cell cell : read.target().possibleCells()) {
            add(Action.reading(cell, null));
          }
          widen(values, variable.name(), variable.type(), false);
        } else if (effect instanceof Effect.Output output) {
          widen(letters, output.channel().name(), output.value().type(), false);
        }
      }
    }
    name = Field.counting(names.size());
    kind = Field.counting(kinds.size() + 1);
    for (Track track : tracks) {
      if (track instanceof Track.Outputs watched) {
        Field value = letters.get(watched.channel().name());
        if (value != null) {
          outputs.put(watched.channel().name(), new Output(new Field(kind.type()), value));
        }
      }
    }
  }

  static int element(Cell cell) {
    return cell.variable().isArray() ? cell.element() : Action.NO_ELEMENT;
  }

  private void add(Action bare) {
    if (nameNumbers.putIfAbsent(key(bare.name(), bare.element()), names.size()) == null) {
      names.add(bare);
    }
  }

  private static String key(String action, int element) {
    return action.concat(" ").concat(Integer.toString(element));
  }

  private void widen(Map<String, Field> fields, String key, Type type, boolean released) {
    if (kindOf(type, released) < 0) {
      kinds.add(new Kind(type, released));
    }
    Field known = fields.get(key);
    Type other = known == null ? type : known.type();
    fields.put(
        key, new Field(new Type.Range(type.min().min(other.min()), type.max().max(other.max()))));
  }

  /** Negative where no step shows such a value. */
  int kindOf(Type type, boolean released) {
    for (int i = 0; i < kinds.size(); i++) {
      if (kinds.get(i).is(type, released)) {
        return i + 1;
      }
    }
    return -1;
  }

  Field valueOf(String action) {
    return Objects.requireNonNull(values.get(action));
  }

  /** Null where the channel is not watched or never output to. */
  @Nullable Output of(Channel channel) {
    return outputs.get(channel.name());
  }

  /** Null unless the step outputs to a watched channel. */
  @Nullable Output outputOf(Step step) {
    for (Effect effect : step.effects()) {
      if (effect instanceof Effect.Output output) {
        return of(output.channel());
      }
    }
    return null;
  }

  BitSet levelsShownBy(Step step) {
    Output output = outputOf(step);
    return Field.levels(
        step.acts() ? actionFields() : output == null ? List.of() : output.fields());
  }

  List<Field> tags() {
    List<Field> tags = new ArrayList<>(List.of(name, kind));
    for (Output output : outputs.values()) {
      tags.add(output.kind());
    }
    return tags;
  }

  List<Field> payloads() {
    List<Field> payloads = new ArrayList<>(values.values());
    for (Output output : outputs.values()) {
      payloads.add(output.value());
    }
    return payloads;
  }

  List<Field> actionFields() {
    List<Field> fields = new ArrayList<>(List.of(name, kind));
    fields.addAll(values.values());
    return fields;
  }

  int named(Bdd bdd, String action, int element) {
    return name.is(
        bdd,
        element == Action.END.element() ? 0 : nameNumbers.getOrDefault(key(action, element), -1));
  }

  int is(Bdd bdd, Action action) {
    Value value = action.value();
    return bdd.and(
        named(bdd, action.name(), action.element()),
        value == null
            ? kind.is(bdd, NO_VALUE)
            : carries(bdd, action.name(), value, action.released()));
  }

  private int carries(Bdd bdd, String action, Value value, boolean released) {
    Field field = values.get(action);
    return field == null
        ? Bdd.FALSE
        : bdd.and(kind.is(bdd, kindOf(value.type(), released)), field.is(bdd, value.number()));
  }

  int matching(Bdd bdd, ActionPattern pattern) {
    Value value = pattern.value();
    int matching = Bdd.FALSE;
    for (int number = 1; number < names.size(); number++) {
      Action action = names.get(number);
      if (pattern.matches(new Action(action.name(), action.element(), value, false))) {
        int carried =
            value != null
                ? bdd.or(
                    carries(bdd, action.name(), value, true),
                    carries(bdd, action.name(), value, false))
                : pattern.exact() ? kind.is(bdd, NO_VALUE) : Bdd.TRUE;
        matching = bdd.or(matching, bdd.and(name.is(bdd, number), carried));
      }
    }
    return matching;
  }

  /** The actions that close a slice as this closer does. */
  int closingAs(Bdd bdd, Action closer) {
    int alike =
        closer.value() == null
            ? bdd.and(named(bdd, closer.name(), closer.element()), released(bdd))
            : Bdd.FALSE;
    return bdd.or(is(bdd, closer), alike);
  }

  /** Turns the actions in a set into closers. */
  int asClosers(Bdd bdd, int labelled) {
    BitSet carried = Field.levels(values.values());
    carried.or(Field.levels(List.of(kind)));
    int released = released(bdd);
    return bdd.or(
        bdd.without(labelled, released),
        bdd.and(bdd.andExists(labelled, released, bdd.cube(carried)), kind.is(bdd, NO_VALUE)));
  }

  private int released(Bdd bdd) {
    int released = Bdd.FALSE;
    for (int i = 0; i < kinds.size(); i++) {
      if (kinds.get(i).released()) {
        released = bdd.or(released, kind.is(bdd, i + 1));
      }
    }
    return released;
  }

  Action read(BitSet assignment) {
    Action bare = names.get(name.read(assignment).intValue());
    int number = kind.read(assignment).intValue();
    if (number == NO_VALUE) {
      return bare;
    }
    Kind carried = kinds.get(number - 1);
    return new Action(
        bare.name(),
        bare.element(),
        carried.type().valueOf(valueOf(bare.name()).read(assignment)),
        carried.released(),
        bare.axes());
  }
}
