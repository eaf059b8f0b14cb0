package hyna;

import java.io.PrintStream;
import java.util.function.*;

/**
 * What Java source cannot say. The front end compiles each call of these methods itself.
 *
 * <p>A {@code transient} field of a model is one that reports leave out and that is in no data
 * race. It may take only a few values, and {@code new} does not reset it. A field marked
 * {@code @PerThread} is the same, with a copy for each thread; it counts the holds of a lock.
 */
public final class Machine {
  /** Stops following the run. A program in which some run gets here is not proved. */
  static native void cut(String constantReason);

  /**
   * The code goes on in only one of the ways that the JVM may: good for a leak, not for a proof.
   */
  static native void guess(String constantReason);

  /** Refuses the program if a run may get here. */
  static native void refuse(String constantWhat, String constantInstead);

  /** An array for a collection's elements, none of which may be read before it is written. */
  static native Object[] cells();

  /** The size of a collection. Runs in which it has outgrown its cells are cut off. */
  static native int withinCells(int size);

  /** A new array of the same class as another. */
  static native <T> T arrayLike(T array, int length);

  /** Whether two strings, neither of them null, have the same characters. */
  static native boolean sameText(String one, String other);

  /** Whether an object's class has no {@code hashCode} of its own. */
  static native boolean hashesByIdentity(Object object);

  /** Whether an object's class takes its {@code toString} or {@code hashCode} from the program. */
  static native boolean hasOwnText(Object object);

  /** Whether this thread holds a lock of {@code java.util.concurrent.locks}. */
  static native boolean holdsLock();

  /** Whether an exception thrown here could do more than end the run. */
  static native boolean isHandled();

  /** Whether the condition is false in every run. It may say no in spite of that. */
  static native boolean isNever(boolean condition);

  /** Whether the number has come straight from the clock. */
  static native boolean isTime(long number);

  /** Names this point of the inlined program, for the next method. Keep it in a local. */
  static native int now();

  /** Whether the code since then may assign a field of this object. */
  static native boolean hasWrittenSince(int start, Object object);

  /**
   * Is a {@link #guess} if the rest of the calling method may print, read an input, end the run or
   * assign to an older object; and if the constant says so, also if it may wait for another thread.
   */
  static native void guessIfActing(String constantReason, boolean waitingCounts);

  /** Whether no other thread can be running. */
  static native boolean isAlone();

  /** True in some runs and false in others. */
  static native boolean either();

  /** A number from 0, each as likely, below the greatest value that the bound can have. */
  static native int draw(int bound);

  static native int drawInt();

  static native long drawLong();

  static native double drawFraction();

  /**
   * Waits until the condition holds. It is read in one step: no calls, no {@code &&} or {@code ||}.
   */
  static native void await(boolean condition);

  /**
   * In one step, waits until the guard holds of the field and assigns it. Gives the old value. The
   * lambdas are single expressions over their parameter and locals.
   */
  static native <T> T update(T field, Predicate<T> guard, UnaryOperator<T> value);

  /**
   * As {@link #update}, but an interrupt ends the wait with an exception, and nothing is assigned.
   */
  static native <T> T updateUnlessInterrupted(T field, Predicate<T> guard, UnaryOperator<T> value)
      throws InterruptedException;

  static native Thread currentThread();

  /** The stream on which the JVM reports an exception that nobody catches. */
  static native PrintStream uncaught();

  /** Ends the thread, and marks the run as one that does not finish. */
  static native void die(Throwable exception);

  /** Whether a string is pieced together from characters that can have many values. */
  static native boolean isOfCharacters(String text);

  /** A character of such a string, at an index that lies within it. */
  static native char charAt(String text, int index);

  /** A new object with the same fields. */
  static native Object copy(Object original);

  /** Refuses the program unless {@code ==} on these tells whether they are one object. */
  static native void requireIdentity(Object one, Object other);

  /** The number by which the next four know a field or method of the program, or -1. */
  static native int member(String key, boolean onlyPublic);

  static native Object fieldType(int member);

  static native Object readField(int member, Object object);

  static native void writeField(int member, Object object, Object value);

  static native Object callMethod(int member, Object object, Object[] arguments);
}
