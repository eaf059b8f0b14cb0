package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.draft.Possible;
import dev.hyna.frontend.java.types.ClassInfo;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.program.Expr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Inlines the operations on strings, as tables over the strings that their operands can be. */
final class Texts {
  private static final int MOST_COMBINATIONS = 64;

  private final Inliner inliner;
  private final Facts facts;
  private final Heap heap;

  Texts(Inliner inliner, Facts facts) {
    this.inliner = inliner;
    this.facts = facts;
    this.heap = inliner.routines.heap();
  }

  void execute(Instruction.Textual instruction) {
    if (instruction instanceof Instruction.Concat concat) {
      inliner.assign(concat.to(), concatenate(concat.pieces()));
    } else if (instruction instanceof Instruction.Compare compare) {
      compare(
          inliner.evaluate(compare.left()).values(),
          inliner.evaluate(compare.right()).values(),
          compare.byIdentity());
    } else if (instruction instanceof Instruction.Describe describe) {
      inliner.assign(
          describe.to(),
          inliner
              .evaluate(describe.object())
              .select(id -> describe(heap.object((int) id), describe.property())));
    } else if (instruction instanceof Instruction.Inert inert) {
      for (HeapObject object : objects(inliner.evaluate(inert.argument()).values())) {
        if (object.kind() == HeapObject.Kind.INSTANCE
            && !(object.type() instanceof ClassInfo type
                && (type.isLibrary() || isPlainException(type)))) {
          throw Refusal.unsupported(
              "passing `"
                  + object.type().simpleName()
                  + "` to code that is not part of the program",
              "pass primitives or strings");
        }
      }
    }
  }

  /** Whether the library runs no code of the program when it describes such an exception. */
  private boolean isPlainException(ClassInfo type) {
    return type.isSubtypeOf(inliner.routines.table().library(Throwable.class))
        && Stream.of("toString", "getMessage", "getLocalizedMessage")
            .flatMap(name -> type.methods(name).stream())
            .allMatch(method -> method.owner().isLibrary());
  }

  private List<HeapObject> objects(Possible values) {
    facts.spend(((Possible.References) values).size());
    return values.ids().mapToObj(heap::object).toList();
  }

  private Known concatenate(List<Operand> pieces) {
    List<Known> values =
        pieces.stream()
            .map(
                piece ->
                    piece.constant()
                        ? Known.of((Expr.Constant) piece.expr())
                        : inliner.evaluate(piece.expr()))
            .toList();
    BigInteger combinations = BigInteger.ONE;
    for (Known value : values) {
      combinations = combinations.multiply(value.count());
      if (combinations.compareTo(BigInteger.valueOf(MOST_COMBINATIONS)) > 0) {
        return Known.of(heap.unknownText());
      }
    }
    return concatenate(pieces, values, 0, "");
  }

  private Known concatenate(List<Operand> pieces, List<Known> values, int first, String before) {
    StringBuilder text = new StringBuilder(before);
    for (int i = first; i < pieces.size(); i++) {
      BigInteger only = values.get(i).values().only();
      int position = i;
      if (only == null) {
        return values
            .get(i)
            .select(
                value -> {
                  List<Known> chosen = new ArrayList<>(values);
                  chosen.set(
                      position,
                      pieces.get(position).type().isReference()
                          ? Known.of(heap.object((int) value))
                          : Known.of(value));
                  return concatenate(pieces, chosen, position, text.toString());
                });
      } else if (pieces.get(i).type().isReference()
          && only.intValue() != Heap.NULL
          && heap.object(only.intValue()).kind() != HeapObject.Kind.TEXT) {
        return Known.of(heap.unknownText());
      }
      text.append(heap.spell(pieces.get(i).type(), only));
      facts.spend(1 + text.length() / Long.SIZE);
      if (text.length() > JavaLimits.TEXT_LENGTH) {
        return Known.of(heap.unknownText());
      }
    }
    return computed(text.toString());
  }

  private Known computed(String text) {
    HeapObject object = heap.text(text);
    facts.texts.add(object.id());
    facts.computedTexts.add(object.id());
    return Known.of(object);
  }

  /** Equal strings have one number, which is exact for {@code ==} only while all are literals. */
  private void compare(Possible left, Possible right, boolean byIdentity) {
    List<HeapObject> first = objects(left).stream().filter(HeapObject::isText).toList();
    List<HeapObject> second = objects(right).stream().filter(HeapObject::isText).toList();
    // A message that the JVM writes may be null.
    if (byIdentity && ((Possible.References) right).positionOf(Heap.NULL) >= 0) {
      first.forEach(Texts::requireKnown);
    }
    if (byIdentity && ((Possible.References) left).positionOf(Heap.NULL) >= 0) {
      second.forEach(Texts::requireKnown);
    }
    if (first.isEmpty() || second.isEmpty()) {
      return;
    }
    Stream.concat(first.stream(), second.stream()).forEach(Texts::requireKnown);
    facts.comparesIdentity |= byIdentity;
    if (byIdentity
        && first.stream()
            .anyMatch(
                text ->
                    ((Possible.References) right).positionOf(text.id()) >= 0
                        && (facts.textInputs > 0 || facts.computedTexts.contains(text.id())))) {
      throw Refusal.unsupported(
          "`==` or `synchronized` on strings that may not be literals",
          "compare them with equals, and lock an object made for the purpose");
    }
  }

  private Known describe(HeapObject object, Instruction.Property property) {
    FieldInfo constant = object.constant();
    if (constant != null) {
      return property == Instruction.Property.ORDINAL
          ? Known.of(heap.constantsOf(constant.owner()).indexOf(object))
          : computed(constant.name());
    }
    requireKnown(object);
    if (object.kind() != HeapObject.Kind.TEXT) {
      throw Refusal.unsupported(
          "the length of a string that is an input", "take the length as an input of its own");
    }
    return Known.of(object.text().length());
  }

  private static void requireKnown(HeapObject object) {
    if (object.kind() == HeapObject.Kind.UNKNOWN_TEXT) {
      throw Refusal.unbounded(
          "the text of this string is not known: it was built from an input or from many values, or by the JVM",
          "join the parts inside the print, as in println(\"n = \" + n), and compare the parts themselves");
    }
  }

  /** Refuses to show the observer anything but strings, enum constants and null. */
  void requireShowable(Possible values) {
    for (HeapObject object : objects(values)) {
      requireKnown(object);
      if (object.kind() == HeapObject.Kind.INSTANCE && object.constant() == null) {
        throw Refusal.unsupported(
            "showing the observer an object of `" + object.type().simpleName() + "`",
            "show its fields: primitives, enums and strings");
      }
    }
  }
}
