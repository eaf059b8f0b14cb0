package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.draft.ValueSet;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Bounds;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds and takes apart the strings that may have too many values to list, such as {@code "pin " +
 * pin}. Such a string is a tree of objects, with known strings and numbers at its leaves.
 */
final class ComposedStrings extends InlinerPart {
  /** A concatenation with no more results than this is a table instead. */
  private static final int MOST_COMBINATIONS = 64;

  ComposedStrings(Inliner inliner) {
    super(inliner);
  }

  private FieldInfo field(String name, JavaType type) {
    return string.hidden(name, type, FieldInfo.Kind.CAPTURED, false);
  }

  AbstractValue concatenate(List<Piece> pieces) {
    BigInteger combinations = BigInteger.ONE;
    boolean listed = true;
    for (Piece piece : pieces) {
      combinations = combinations.multiply(piece.value().count());
      listed &=
          objects(piece.value())
              .allMatch(
                  object ->
                      object.kind() == HeapObject.Kind.VALUE
                          || object.kind() == HeapObject.Kind.NULL);
    }
    AbstractValue table =
        listed && combinations.compareTo(BigInteger.valueOf(MOST_COMBINATIONS)) <= 0
            ? table(pieces, 0, "")
            : null;
    if (table != null) {
      return table;
    } else if (facts.forgotten.contains(
        siteObject(pieces.size() - 1, HeapObject.Kind.JOINED, string, null))) {
      return unknown(string);
    }
    AbstractValue whole = text("");
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      AbstractValue leaf = piece.value();
      if (piece.type().isUnboxedNumber() && (piece.type() == Basic.BOOLEAN || leaf.isFixed())) {
        leaf = Objects.requireNonNull(table(List.of(piece), 0, ""));
      } else if (piece.type().isUnboxedNumber()) {
        Basic type = piece.type() == Basic.CHAR ? Basic.CHAR : Basic.LONG;
        leaf =
            make(
                siteObject(i, HeapObject.Kind.SPELLED, string, type),
                Map.of(field(type.simpleName(), type), leaf));
      }
      Map<FieldInfo, AbstractValue> halves = new LinkedHashMap<>();
      halves.put(field("left", string), whole);
      halves.put(field("right", string), leaf);
      whole =
          i == 0 && pieces.size() > 1
              ? leaf
              : make(siteObject(i, HeapObject.Kind.JOINED, string, null), halves);
    }
    return whole;
  }

  private AbstractValue make(HeapObject object, Map<FieldInfo, AbstractValue> fields) {
    frame().region.made.add(object);
    List<Effect> effects = new ArrayList<>();
    fields.forEach(
        (field, value) ->
            effects.addAll(inliner.fields.store(field, AbstractValue.of(object), value)));
    drafter.step(effects);
    return AbstractValue.of(object);
  }

  /** Null if a result would be too long. */
  private @Nullable AbstractValue table(List<Piece> pieces, int first, String before) {
    StringBuilder text = new StringBuilder(before);
    int next = first;
    for (;
        next < pieces.size()
            && pieces.get(next).value().isFixed()
            && text.length() <= JavaLimits.TEXT_LENGTH;
        next++) {
      text.append(
          heap.spell(
              pieces.get(next).type(),
              Objects.requireNonNull(pieces.get(next).value().values().only())));
    }
    facts.spend(1 + text.length() / Long.SIZE);
    if (text.length() > JavaLimits.TEXT_LENGTH) {
      return null;
    } else if (next == pieces.size()) {
      return inliner.strings.computed(text.toString());
    }
    Map<Long, AbstractValue> results = new HashMap<>();
    for (long value : pieces.get(next).value().each()) {
      AbstractValue result =
          table(
              pieces,
              next + 1,
              text + heap.spell(pieces.get(next).type(), BigInteger.valueOf(value)));
      if (result == null) {
        return null;
      }
      results.put(value, result);
    }
    return pieces.get(next).value().select(value -> Objects.requireNonNull(results.get(value)));
  }

  boolean isComposed(AbstractValue value) {
    return objects(value).anyMatch(HeapObject::isComposed);
  }

  /**
   * The leaves, from left to right. All trees that the string can be are walked at once, and one
   * that is shallower than another gets empty leaves; so the cost does not multiply with branches.
   */
  List<Piece> leaves(Piece whole) {
    if (!isComposed(whole.value())) {
      return List.of(whole);
    }
    AbstractValue empty = text("");
    List<Piece> leaves = new ArrayList<>();
    for (Deque<AbstractValue> open = new ArrayDeque<>(List.of(whole.value())); !open.isEmpty(); ) {
      AbstractValue part = open.pop();
      facts.spend(part.count().longValue());
      if (objects(part).anyMatch(object -> object.kind() == HeapObject.Kind.JOINED)) {
        open.push(half(part, "right", AbstractValue::of));
        open.push(half(part, "left", unused -> empty));
        continue;
      }
      AbstractValue known =
          select(part, string, object -> object.isComposed() ? empty : AbstractValue.of(object));
      if (!known.equals(empty)) {
        leaves.add(piece(known));
      }
      for (Basic type : List.of(Basic.LONG, Basic.CHAR)) {
        List<HeapObject> spelled =
            objects(part).filter(object -> object.isComposed() && object.value() == type).toList();
        if (!spelled.isEmpty()) {
          AbstractValue number =
              select(
                  part,
                  type,
                  object ->
                      load(
                          type.simpleName(),
                          type,
                          spelled.contains(object) ? object : spelled.get(0)));
          Expr present = part.isAmong(spelled.stream().map(object -> (long) object.id()).toList());
          leaves.add(
              new Piece(number, type, hold(AbstractValue.truth(present), Basic.BOOLEAN), false));
        }
      }
    }
    return leaves;
  }

  /** One half of each joined string among the values, and something else for the others. */
  private AbstractValue half(
      AbstractValue part, String side, Function<HeapObject, AbstractValue> otherwise) {
    return select(
        part,
        string,
        object ->
            object.kind() == HeapObject.Kind.JOINED
                ? load(side, string, object)
                : otherwise.apply(object));
  }

  private AbstractValue select(
      AbstractValue part, JavaType type, Function<HeapObject, AbstractValue> function) {
    return hold(part.select(id -> function.apply(heap.object((int) id))), type);
  }

  private AbstractValue load(String name, JavaType type, HeapObject object) {
    return inliner.fields.load(field(name, type), AbstractValue.of(object));
  }

  /** The sum of the lengths of the leaves; null if the text of one is not known. */
  @Nullable AbstractValue length(AbstractValue text) {
    AbstractValue sum = AbstractValue.of(0);
    for (Piece leaf : leaves(piece(text))) {
      if (objects(leaf.value()).anyMatch(object -> isUnlisted(object))) {
        return null;
      }
      Expr length =
          leaf.type() == Basic.CHAR
              ? Expr.of(1)
              : leaf.type() == Basic.LONG
                  ? digits(leaf.value())
                  : lengthOfListed(leaf.value()).expr();
      Expr total =
          Expr.binary(
              Operator.ADD,
              sum.expr(),
              Expr.conditional(leaf.present().expr(), length, Expr.of(0)));
      BigInteger least = leaf.present().expr().is(true) ? length.type().min() : BigInteger.ZERO;
      Type bounds =
          Bounds.of(Operator.ADD, sum.values().range(), new Type.Range(least, length.type().max()));
      sum = hold(AbstractValue.folded(total, ValueSet.of(bounds)), Basic.INT);
    }
    return sum;
  }

  private AbstractValue lengthOfListed(AbstractValue text) {
    return text.select(id -> AbstractValue.of(heap.object((int) id).text().length()));
  }

  /** Whether it is composed, of characters and known strings only. */
  boolean isOfCharacters(AbstractValue text) {
    return isComposed(text)
        && leaves(piece(text)).stream()
            .allMatch(
                leaf ->
                    leaf.type() != Basic.LONG
                        && objects(leaf.value())
                            .allMatch(
                                object ->
                                    object.kind() == HeapObject.Kind.VALUE
                                        && object.text().length() <= MOST_COMBINATIONS));
  }

  /** The character of such a string at an index that lies within it. */
  AbstractValue charAt(AbstractValue text, AbstractValue index) {
    AbstractValue found = null;
    AbstractValue start = AbstractValue.of(0);
    for (Piece leaf : leaves(piece(text))) {
      AbstractValue offset = Evaluator.binary(Operator.SUBTRACT, index, start);
      boolean isChar = leaf.type() == Basic.CHAR;
      AbstractValue own =
          isChar
              ? leaf.value()
              : leaf.value().select(id -> charAt(heap.object((int) id).text(), offset));
      AbstractValue length =
          isChar ? leaf.present().select(AbstractValue::of) : lengthOfListed(leaf.value());
      // The last leaf that starts at or before the index is the one that holds it.
      Expr reached =
          Evaluator.binary(Operator.GREATER_OR_EQUAL, offset, AbstractValue.of(0)).expr();
      found =
          found == null || reached.is(true)
              ? own
              : reached.is(false)
                  ? found
                  : hold(AbstractValue.choose(reached, own, found), Basic.CHAR);
      start = hold(Evaluator.binary(Operator.ADD, start, length), Basic.INT);
    }
    return found == null ? AbstractValue.of(0) : found;
  }

  private static AbstractValue charAt(String text, AbstractValue index) {
    AbstractValue found = null;
    for (int i = 0; i < text.length(); i++) {
      AbstractValue c = AbstractValue.of(text.charAt(i));
      if (index.values().range().contains(BigInteger.valueOf(i))) {
        found = found == null ? c : AbstractValue.choose(index.is(i), c, found);
      }
    }
    return found == null ? AbstractValue.of(0) : found;
  }

  /** With the sign, if there is one. */
  private static Expr digits(AbstractValue number) {
    Type.Range range = number.values().range();
    Expr length = Expr.of(range.min().toString().length());
    for (int exponent = -18; exponent <= 18; exponent++) {
      // The length changes at -99, -9, 0, 10, 100 and so on.
      BigInteger power = BigInteger.TEN.pow(Math.abs(exponent));
      BigInteger edge = exponent > 0 ? power : BigInteger.ONE.subtract(power);
      if (range.contains(edge)) {
        length =
            Expr.conditional(
                Expr.binary(Operator.GREATER_OR_EQUAL, number.expr(), Expr.of(new Value.Int(edge))),
                Expr.of(edge.toString().length()),
                length);
      }
    }
    return length;
  }
}
