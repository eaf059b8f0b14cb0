package hyna;

import java.util.*;
import java.util.function.*;

/**
 * Calls back into the program where the JDK does not say how many it makes, or in which order. A
 * model makes every such call that the JDK could, and is exact only while none of them shows.
 */
public final class Callbacks {
  /** Whether the class of a value is known to hash as it compares, and to call nothing back. */
  static boolean isPlain(Object value) {
    return value == null
        || value instanceof String
        || value instanceof Character
        || value instanceof Boolean
        || value instanceof Integer
        || value instanceof Long
        || value instanceof Double;
  }

  /** Makes a call that the JDK may leave out, repeat, or make at another time. */
  static <T> T unordered(Supplier<T> call) {
    Machine.guessIfActing(
        "a method that the JDK calls back prints or assigns, and the JDK leaves open how often and in which order it is called; take that out of it",
        false);
    try {
      return call.get();
    } catch (Throwable thrown) {
      Machine.guess(
          "a method that the JDK calls back throws, and the JDK leaves open which such calls it makes");
      throw thrown;
    }
  }

  /** Compares where the JDK may not ask {@code equals} about an object and itself. */
  static boolean equal(Object one, Object other) {
    if (isPlain(one)) {
      return Objects.equals(one, other);
    }
    boolean equal = unordered(() -> one.equals(other));
    if (one == other && !equal) {
      Machine.guess("an object does not equal itself");
    }
    return equal;
  }

  /** Makes a call under a lock of the model, which stops threads that the JDK would let go on. */
  static <T> T underLock(Supplier<T> call) {
    if (!Machine.isAlone()) {
      Machine.guessIfActing(
          "a function that a concurrent collection calls prints, assigns or waits, while other threads may use the collection; let it only compute its result",
          true);
    }
    return call.get();
  }
}
