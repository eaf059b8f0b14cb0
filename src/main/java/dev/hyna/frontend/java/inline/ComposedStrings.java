package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.types.Basic;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.JavaType;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Origin;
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
final class ComposedStrings {
  /** A concatenation with no more results than this is a table instead. */
  private static final int MOST_COMBINATIONS = 64;

  private final Inliner inliner;
  private final Drafter drafter;
  private final Heap heap;
  private final ClassInfo string;

  ComposedStrings(Inliner inliner, Drafter drafter) {
    this.inliner = inliner;
    this.drafter = drafter;
    this.heap = inliner.routines.heap();
    this.string = inliner.routines.table().library(String.class);
  }

  private FieldInfo field(String name, JavaType type) {
    return string.hidden(name, type, FieldInfo.Kind.CAPTURED, false);
  }

  Known concatenate(List<Piece> pieces) {
    BigInteger combinations = BigInteger.ONE;
    boolean listed = true;
    for (Piece piece : pieces) {
      combinations = combinations.multiply(piece.value().count());
      listed &=
          inliner
              .objects(piece.value())
              .allMatch(
                  object ->
                      object.kind() == HeapObject.Kind.VALUE
                          || object.kind() == HeapObject.Kind.NULL);
    }
    Known table =
        listed && combinations.compareTo(BigInteger.valueOf(MOST_COMBINATIONS)) <= 0
            ? table(pieces, 0, "")
            : null;
    if (table != null) {
      return table;
    } else if (drafter.facts.forgotten.contains(
        inliner.siteObject(pieces.size() - 1, HeapObject.Kind.JOINED, string, null))) {
      return inliner.unknown(string);
    }
    Known whole = Known.of(heap.text(""));
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      Known leaf = piece.value();
      if (piece.type().isUnboxedNumber()
          && (piece.type() == Basic.BOOLEAN || leaf.values().only() != null)) {
        leaf = Objects.requireNonNull(table(List.of(piece), 0, ""));
      } else if (piece.type().isUnboxedNumber()) {
        Basic type = piece.type() == Basic.CHAR ? Basic.CHAR : Basic.LONG;
        leaf =
            make(
                inliner.siteObject(i, HeapObject.Kind.SPELLED, string, type),
                Map.of(field(type.simpleName(), type), leaf));
      }
      Map<FieldInfo, Known> halves = new LinkedHashMap<>();
      halves.put(field("left", string), whole);
      halves.put(field("right", string), leaf);
      whole =
          i == 0 && pieces.size() > 1
              ? leaf
              : make(inliner.siteObject(i, HeapObject.Kind.JOINED, string, null), halves);
    }
    return whole;
  }

  private Known make(HeapObject object, Map<FieldInfo, Known> fields) {
    inliner.frame().region.made.add(object);
    List<Effect> effects = new ArrayList<>();
    fields.forEach(
        (field, value) -> effects.addAll(inliner.memory.store(field, Known.of(object), value)));
    drafter.step(Expr.of(true), effects, Origin.Kind.STATEMENT);
    return Known.of(object);
  }

  /** Null if a result would be too long. */
  private @Nullable Known table(List<Piece> pieces, int first, String before) {
    StringBuilder text = new StringBuilder(before);
    int next = first;
    for (;
        next < pieces.size()
            && pieces.get(next).value().values().only() != null
            && text.length() <= JavaLimits.TEXT_LENGTH;
        next++) {
      text.append(
          heap.spell(
              pieces.get(next).type(),
              Objects.requireNonNull(pieces.get(next).value().values().only())));
    }
    drafter.facts.spend(1 + text.length() / Long.SIZE);
    if (text.length() > JavaLimits.TEXT_LENGTH) {
      return null;
    } else if (next == pieces.size()) {
      return inliner.strings.computed(text.toString());
    }
    Map<Long, Known> results = new HashMap<>();
    for (long value : pieces.get(next).value().each()) {
      Known result =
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

  boolean isComposed(Known value) {
    return inliner.objects(value).anyMatch(HeapObject::isComposed);
  }

  /**
   * The leaves, from left to right. All trees that the string can be are walked at once, and one
   * that is shallower than another gets empty leaves; so the cost does not multiply with branches.
   */
  List<Piece> leaves(Piece whole) {
    if (!isComposed(whole.value())) {
      return List.of(whole);
    }
    Known empty = Known.of(heap.text(""));
    List<Piece> leaves = new ArrayList<>();
    for (Deque<Known> open = new ArrayDeque<>(List.of(whole.value())); !open.isEmpty(); ) {
      Known part = open.pop();
      drafter.facts.spend(part.count().longValue());
      if (inliner.objects(part).anyMatch(object -> object.kind() == HeapObject.Kind.JOINED)) {
        open.push(
            select(
                part,
                string,
                object ->
                    object.kind() == HeapObject.Kind.JOINED
                        ? load("right", string, object)
                        : Known.of(object)));
        open.push(
            select(
                part,
                string,
                object ->
                    object.kind() == HeapObject.Kind.JOINED
                        ? load("left", string, object)
                        : empty));
        continue;
      }
      Known known = select(part, string, object -> object.isComposed() ? empty : Known.of(object));
      if (!known.equals(empty)) {
        leaves.add(new Piece(known, string, false));
      }
      for (Basic type : List.of(Basic.LONG, Basic.CHAR)) {
        List<HeapObject> spelled =
            inliner
                .objects(part)
                .filter(object -> object.isComposed() && object.value() == type)
                .toList();
        if (!spelled.isEmpty()) {
          leaves.add(
              new Piece(
                  select(
                      part,
                      type,
                      object ->
                          load(
                              type.simpleName(),
                              type,
                              spelled.contains(object) ? object : spelled.get(0))),
                  type,
                  inliner.hold(
                      Known.truth(
                          part.isAmong(
                              spelled.stream().map(object -> (long) object.id()).toList())),
                      Basic.BOOLEAN),
                  false));
        }
      }
    }
    return leaves;
  }

  private Known select(Known part, JavaType type, Function<HeapObject, Known> function) {
    return inliner.hold(part.select(id -> function.apply(heap.object((int) id))), type);
  }

  private Known load(String name, JavaType type, HeapObject object) {
    return inliner.memory.load(field(name, type), Known.of(object));
  }

  /** The sum of the lengths of the leaves; null if the text of one is not known. */
  @Nullable Known length(Known text) {
    Known sum = Known.of(0);
    for (Piece leaf : leaves(new Piece(text, string, false))) {
      if (inliner
          .objects(leaf.value())
          .anyMatch(object -> object.isValue() && object.kind() != HeapObject.Kind.VALUE)) {
        return null;
      }
      Expr length =
          leaf.type() == Basic.CHAR
              ? Expr.of(1)
              : leaf.type() == Basic.LONG
                  ? digits(leaf.value())
                  : leaf.value()
                      .select(id -> Known.of(heap.object((int) id).text().length()))
                      .expr();
      Expr total =
          Expr.binary(
              Operator.ADD,
              sum.expr(),
              Expr.conditional(leaf.present().expr(), length, Expr.of(0)));
      Type.Range before = sum.values().range();
      sum =
          inliner.hold(
              Known.folded(
                  total,
                  new Possible.Numbers(
                      new Type.Range(
                          before
                              .min()
                              .add(
                                  leaf.present().expr().is(true)
                                      ? length.type().min()
                                      : BigInteger.ZERO),
                          before.max().add(length.type().max())))),
              Basic.INT);
    }
    return sum;
  }

  /** Whether it is composed, of characters and known strings only. */
  boolean isOfCharacters(Known text) {
    return isComposed(text)
        && leaves(new Piece(text, string, false)).stream()
            .allMatch(
                leaf ->
                    leaf.type() != Basic.LONG
                        && inliner
                            .objects(leaf.value())
                            .allMatch(
                                object ->
                                    object.kind() == HeapObject.Kind.VALUE
                                        && object.text().length() <= MOST_COMBINATIONS));
  }

  /** The character of such a string at an index that lies within it. */
  Known charAt(Known text, Known index) {
    Known found = null;
    Known start = Known.of(0);
    for (Piece leaf : leaves(new Piece(text, string, false))) {
      Known offset = Evaluator.binary(Operator.SUBTRACT, index, start);
      boolean isChar = leaf.type() == Basic.CHAR;
      Known own =
          isChar
              ? leaf.value()
              : leaf.value().select(id -> charAt(heap.object((int) id).text(), offset));
      Known length =
          isChar
              ? leaf.present().select(Known::of)
              : leaf.value().select(id -> Known.of(heap.object((int) id).text().length()));
      // The last leaf that starts at or before the index is the one that holds it.
      Expr reached = Evaluator.binary(Operator.GREATER_OR_EQUAL, offset, Known.of(0)).expr();
      found =
          found == null || reached.is(true)
              ? own
              : reached.is(false)
                  ? found
                  : inliner.hold(
                      Known.folded(
                          Expr.conditional(reached, own.expr(), found.expr()),
                          own.values().join(found.values())),
                      Basic.CHAR);
      start = inliner.hold(Evaluator.binary(Operator.ADD, start, length), Basic.INT);
    }
    return found == null ? Known.of(0) : found;
  }

  private static Known charAt(String text, Known index) {
    Known found = null;
    for (int i = 0; i < text.length(); i++) {
      Known c = Known.of(text.charAt(i));
      if (index.values().range().contains(BigInteger.valueOf(i))) {
        found =
            found == null
                ? c
                : Known.folded(
                    Expr.conditional(index.is(i), c.expr(), found.expr()),
                    c.values().join(found.values()));
      }
    }
    return found == null ? Known.of(0) : found;
  }

  /** With the sign, if there is one. */
  private static Expr digits(Known number) {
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
