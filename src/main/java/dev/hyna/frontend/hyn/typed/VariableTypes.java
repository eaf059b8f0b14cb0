package dev.hyna.frontend.hyn.typed;

import dev.hyna.program.Type;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The types that a variable can have, in a program and in a model alike. */
public final class VariableTypes {
  /** The types that have a name without a declaration. An enum of the same name hides one. */
  public static final Map<String, Type> BUILT_IN = builtIn();

  private VariableTypes() {}

  /** Whether the values fit 64 bits, signed or unsigned. */
  public static boolean isStorable(Type type) {
    return type.fitsLong() || Type.Range.unsigned(Long.SIZE).covers(type);
  }

  private static Map<String, Type> builtIn() {
    Map<String, Type> types = new LinkedHashMap<>();
    types.put("bool", Type.bool());
    for (int bits = Byte.SIZE; bits <= Long.SIZE; bits *= 2) {
      types.put("u" + bits, Type.Range.unsigned(bits));
      types.put("i" + bits, Type.Range.signed(bits));
    }
    return Collections.unmodifiableMap(types);
  }
}
