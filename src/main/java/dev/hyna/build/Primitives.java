package dev.hyna.build;

import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;

/** The conversions between primitives and objects that a lambda's adapter makes. */
final class Primitives {
  /** In the order of ASM's sorts. */
  private static final List<String> BOXES =
      List.of(
          "Void", "Boolean", "Character", "Byte", "Short", "Integer", "Float", "Long", "Double");

  private Primitives() {}

  static boolean is(Type type) {
    return type.getSort() < BOXES.size();
  }

  static Type box(Type primitive) {
    return Type.getObjectType("java/lang/" + BOXES.get(primitive.getSort()));
  }

  /** Turns the value on top of the stack into one of another type, or drops it for void. */
  static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) {
      return;
    }
    if (to.equals(Type.VOID_TYPE)) {
      if (from.getSize() == 2) {
        code.pop2();
      } else {
        code.pop();
      }
    } else if (is(from) && is(to)) {
      code.cast(from, to);
    } else if (is(from)) {
      code.valueOf(from);
    } else if (!is(to)) {
      code.checkCast(to);
    } else if (from.equals(box(Type.CHAR_TYPE))) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else {
      code.unbox(to);
    }
  }
}
