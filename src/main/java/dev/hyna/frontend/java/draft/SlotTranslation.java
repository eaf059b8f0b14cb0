package dev.hyna.frontend.java.draft;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.draft.ValueSet.References;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Rewriter;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites expressions over slots into expressions over the program's variables. A reference
 * becomes a literal of an enumeration of just the objects that it can be, which is a Java enum's
 * own wherever that fits.
 */
final class SlotTranslation extends Rewriter {
  /** An enumeration whose literals stand for these objects, in this order. */
  record Encoding(
      Type.Enumeration type, List<HeapObject> objects, Map<Integer, Integer> positions) {
    Value literal(int id) {
      // An object outside the encoding is one that no run brings here.
      return new Value.Literal(type, positions.getOrDefault(id, 0));
    }
  }

  private final Draft draft;
  private final Heap heap;
  private final Map<Slot, Variable> variables = new HashMap<>();
  private final Map<Slot, Encoding> held = new HashMap<>();
  private final Map<ValueSet, Encoding> encodings = new HashMap<>();
  private final Map<String, ValueSet> letters = new HashMap<>();

  SlotTranslation(Draft draft, Heap heap) {
    this.draft = draft;
    this.heap = heap;
  }

  Encoding encoding(ValueSet values) {
    return encodings.computeIfAbsent(
        values,
        unused -> {
          List<HeapObject> objects = values.ids().mapToObj(heap::object).toList();
          List<@Nullable ClassInfo> enums =
              objects.stream()
                  .<@Nullable ClassInfo>map(
                      object -> object.constant() == null ? null : object.constant().owner())
                  .distinct()
                  .toList();
          ClassInfo pure = enums.size() == 1 ? enums.get(0) : null;
          if (pure != null) {
            objects = heap.constantsOf(pure);
          }
          Map<Integer, Integer> positions = new HashMap<>();
          objects.forEach(object -> positions.put(object.id(), positions.size()));
          return new Encoding(
              pure != null
                  ? heap.enumeration(pure)
                  : new Type.Enumeration(
                      "reference", objects.stream().map(HeapObject::title).toList()),
              objects,
              positions);
        });
  }

  Type typeOf(Slot slot, ValueSet values) {
    return values instanceof References
        ? encoding(values).type()
        : slot.type == Basic.BOOLEAN ? Type.bool() : values.range();
  }

  Value valueOf(Slot slot, ValueSet values, BigInteger number) {
    return values instanceof References
        ? encoding(values).literal(number.intValue())
        : typeOf(slot, values).valueOf(number);
  }

  void bind(Slot slot, Variable variable, ValueSet values) {
    variables.put(slot, variable);
    if (values instanceof References) {
      held.put(slot, encoding(values));
    }
  }

  Variable variable(Slot slot) {
    return Objects.requireNonNull(variables.get(slot));
  }

  /** Notes a reference that is output or emitted, since all under one name need one enumeration. */
  void collectLetters(Effect effect) {
    if (effect instanceof Effect.Output output && isReference(output.value())) {
      letters.merge("channel " + output.channel(), objectsOf(output.value()), ValueSet::join);
    } else if (effect instanceof Effect.Emit emit
        && emit.value() != null
        && isReference(emit.value())) {
      letters.merge(emit.name(), objectsOf(emit.value()), ValueSet::join);
    }
  }

  /** What the literals that a channel shows stand for. */
  List<HeapObject> lettersOf(Channel channel) {
    ValueSet objects = letters.get("channel " + channel);
    return objects == null ? List.of() : encoding(objects).objects();
  }

  @Override
  public Effect assign(Effect.Assign assign) {
    Encoding encoding = held.get(draft.slotOf(assign.target()));
    return encoding == null
        ? super.assign(assign)
        : new Effect.Assign(rewrite(assign.target()), reference(assign.value(), encoding), null);
  }

  @Override
  public Effect output(Effect.Output output) {
    return new Effect.Output(
        output.channel(), letter(output.value(), "channel " + output.channel()));
  }

  @Override
  public Effect emit(Effect.Emit emit) {
    return emit.value() == null
        ? emit
        : new Effect.Emit(emit.name(), letter(emit.value(), emit.name()));
  }

  private Expr letter(Expr value, String under) {
    return isReference(value)
        ? reference(value, encoding(Objects.requireNonNull(letters.get(under))))
        : rewrite(value);
  }

  @Override
  public Expr binary(Expr.Binary binary) {
    if (!isReference(binary.left())) {
      return super.binary(binary);
    }
    Expr same = same(binary.left(), binary.right());
    return binary.operator() == Operator.EQUAL ? same : Expr.not(same);
  }

  /** Earlier guards keep an index in bounds. Saying so in its type lets slicing drop the access. */
  @Override
  public Place rewrite(Place place) {
    Variable variable = variable(draft.slotOf(place));
    if (place.index() == null) {
      return Place.of(variable);
    }
    Type.Range indices = Type.Range.of(0, variable.length() - 1L);
    return new Place(
        variable,
        Expr.wrap(indices, Expr.wrap(Type.Range.unsigned(indices.bits()), rewrite(place.index()))));
  }

  private Expr same(Expr left, Expr right) {
    References first = objectsOf(left);
    References second = objectsOf(right);
    if (first.ids().noneMatch(id -> second.positionOf(id) >= 0)) {
      return Expr.of(false);
    }
    Encoding both = encoding(first.join(second));
    return Expr.binary(Operator.EQUAL, reference(left, both), reference(right, both));
  }

  private Expr reference(Expr expr, Encoding wanted) {
    if (expr instanceof Expr.Conditional choice) {
      return Expr.conditional(
          rewrite(choice.condition()),
          reference(choice.then(), wanted),
          reference(choice.otherwise(), wanted));
    } else if (expr instanceof Expr.Load load) {
      return convert(
          new Expr.Load(rewrite(load.place())),
          Objects.requireNonNull(held.get(draft.slotOf(load.place()))),
          wanted);
    }
    return Expr.of(wanted.literal(heap.object(expr).id()));
  }

  static Expr convert(Expr value, Encoding from, Encoding wanted) {
    if (from.objects().equals(wanted.objects())) {
      return value;
    }
    Expr converted = null;
    for (HeapObject object : from.objects()) {
      if (wanted.positions().containsKey(object.id())) {
        Expr literal = Expr.of(wanted.literal(object.id()));
        converted =
            converted == null
                ? literal
                : Expr.conditional(
                    Expr.binary(Operator.EQUAL, value, Expr.of(from.literal(object.id()))),
                    literal,
                    converted);
      }
    }
    return converted != null ? converted : Expr.of(wanted.type().defaultValue());
  }

  private References objectsOf(Expr expr) {
    if (expr instanceof Expr.Conditional choice) {
      return (References) objectsOf(choice.then()).join(objectsOf(choice.otherwise()));
    } else if (expr instanceof Expr.Load load) {
      return ValueSet.objects(
          Objects.requireNonNull(held.get(draft.slotOf(load.place()))).objects().stream()
              .mapToInt(HeapObject::id));
    }
    return ValueSet.object(heap.object(expr).id());
  }

  private static boolean isReference(Expr expr) {
    return expr.type().equals(Heap.REFERENCE);
  }
}
