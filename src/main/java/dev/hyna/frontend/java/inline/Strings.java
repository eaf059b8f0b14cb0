package dev.hyna.frontend.java.inline;

import dev.hyna.frontend.java.code.Heap;
import dev.hyna.frontend.java.code.HeapObject;
import dev.hyna.frontend.java.code.Instruction;
import dev.hyna.frontend.java.code.Operand;
import dev.hyna.frontend.java.types.FieldInfo;
import dev.hyna.frontend.java.types.JavaLimits;
import dev.hyna.frontend.java.types.Refusal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Inlines the operations on strings, as tables over the strings that their operands can be. */
final class Strings {
  private static final int MOST_COMBINATIONS = 64;

  private final Inliner inliner;
  private final Facts facts;
  private final Heap heap;

  Strings(Inliner inliner, Facts facts) {
    this.inliner = inliner;
    this.facts = facts;
    this.heap = inliner.routines.heap();
  }

  void execute(Instruction.Textual instruction) {
    if (instruction instanceof Instruction.Concat concat) {
      inliner.assign(concat.to(), concatenate(concat.pieces()));

    } else if (instruction instanceof Instruction.Describe describe) {
      inliner.assign(
          describe.to(),
          inliner
              .evaluate(describe.object())
              .select(id -> describe(heap.object((int) id), describe.property())));
    }
  }

  private Known concatenate(List<Operand> pieces) {
    List<Known> values = pieces.stream().map(inliner::evaluatePiece).toList();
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

  private Known describe(HeapObject object, Instruction.Property property) {
    FieldInfo constant = object.constant();
    if (constant != null) {
      return property == Instruction.Property.ORDINAL
          ? Known.of(heap.constantsOf(constant.owner()).indexOf(object))
          : computed(constant.name());
    }
    Exactness.requireKnown(object);
    if (object.kind() != HeapObject.Kind.TEXT) {
      throw Refusal.unsupported(
          "the length of a string that is an input", "take the length as an input of its own");
    }
    return Known.of(object.text().length());
  }
}
