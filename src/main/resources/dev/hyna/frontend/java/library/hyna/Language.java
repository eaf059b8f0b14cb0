package hyna;

import java.lang.reflect.*;
import java.util.*;

/** Parts of the language that the front end compiles to calls of these methods. */
public final class Language {
  /** {@code ==} on references. Boxing gives the same object for equal small values. */
  public static boolean same(Object a, Object b) {
    if (a instanceof Integer x && b instanceof Integer y) {
      return a == b | isCached(x.value, y.value);
    } else if (a instanceof Long x && b instanceof Long y) {
      return a == b | isCached(x.value, y.value);
    } else if (a instanceof Short x && b instanceof Short y) {
      return a == b | isCached(x.value, y.value);
    } else if (a instanceof Character x && b instanceof Character y) {
      return a == b | isCached(x.value, y.value);
    }
    return a instanceof Boolean || a instanceof Byte ? a.equals(b) : a == b;
  }

  private static boolean isCached(long x, long y) {
    return x == y & x >= -128 & x <= 127;
  }

  public static void requireLockable(Object lock) {
    if (lock instanceof Integer
        || lock instanceof Long
        || lock instanceof Short
        || lock instanceof Byte
        || lock instanceof Character
        || lock instanceof Boolean) {
      Machine.refuse("`synchronized` on a boxed value", "lock an object made for the purpose");
    } else if (lock == System.out || lock == System.err) {
      Machine.refuse(
          "`synchronized` on a standard stream, which holds up other threads' prints in only some JDKs,",
          "lock an object of your own around each print");
    }
  }

  public static void failCast(Object object, String type) {
    String name = object.getClass().getName();
    ClassCastException failure =
        new ClassCastException("class " + name + " cannot be cast to class " + type);
    // The JDK has classes of its own for what only a model's class stands for.
    failure.isVague = name.startsWith("hyna.") || (name.startsWith("java.") && name.contains("$"));
    throw failure;
  }

  /** Marks an exception whose real message tells more than the model's. */
  static <E extends Throwable> E vague(E exception) {
    exception.isVague = true;
    return exception;
  }

  public static void failAssert() {
    throw new AssertionError();
  }

  public static void failAssert(Object message) {
    throw new AssertionError(message);
  }

  public static void failInitializer(Throwable cause) {
    throw new ExceptionInInitializerError(cause);
  }

  /** A later use of a class whose initializer has thrown. Some JVMs attach what it threw. */
  public static void failInitializerAgain() {
    throw vague(new NoClassDefFoundError("Could not initialize class"));
  }

  /** The JDK asks any other sequence for single characters, as often as it sees fit. */
  static String textOf(CharSequence text) {
    if (text != null && !(text instanceof String || text instanceof Builder)) {
      Machine.refuse("reading a `CharSequence` of the program here", "pass its toString()");
    }
    return text.toString();
  }

  /** The {@code valueOf} of an enum. */
  public static <E extends Enum<E>> E named(E[] constants, String name, Class<E> type) {
    Objects.requireNonNull(name, "Name is null");
    for (E constant : constants) {
      if (constant.name().equals(name)) {
        return constant;
      }
    }
    throw new IllegalArgumentException(
        "No enum constant " + type.getName().replace('$', '.') + "." + name);
  }

  /** What the JVM does with an exception that nobody catches. */
  static void uncaught(Throwable exception) {
    // The exit status alone tells whether it is the main thread that dies.
    Thread dying = Thread.currentThread();
    String name = dying.name;
    dying.heading =
        name != null ? "in thread " + name + ": " : dying.isMade ? "in a started thread: " : null;
    try {
      exception.printStackTrace(Machine.uncaught());
    } catch (Throwable later) {
      Machine.uncaught().println(later.getClass().getName() + " while reporting an exception");
    }
    if (dying.heading != null) {
      Machine.uncaught().println(dying.heading);
    }
    Machine.die(exception);
  }

  /** The string of the first so many characters. */
  public static String text(char[] chars, int count) {
    String text = "";
    for (int i = 0; i < chars.length; i++) {
      if (i < count) {
        text += chars[i];
      }
    }
    return text;
  }

  /** Whether an array of that length keeps this element: a very long one keeps only its first. */
  static boolean isKept(int index, int length) {
    return index < length && (index < 16 || Machine.isNever(length > 4096));
  }

  /** The bytes as a string with one character for each, which is how {@link Host} takes them. */
  static String pack(byte[] bytes) {
    String text = "";
    for (byte b : bytes) {
      text += (char) (b & 0xff);
    }
    return text;
  }

  static byte[] unpack(String text) {
    int length = text.length();
    byte[] bytes = new byte[length];
    for (int i = 0; isKept(i, length); i++) {
      bytes[i] = (byte) text.at(i);
    }
    return bytes;
  }

  /** The number of a member whose caller is to be checked, or -1. */
  public static int guardedMember(AccessibleObject member) { return member.open ? -1 : member.number; }

  public static void failInvocation(Throwable thrown) throws InvocationTargetException { throw new InvocationTargetException(thrown); }
}
