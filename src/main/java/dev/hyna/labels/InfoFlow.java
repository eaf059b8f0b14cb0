package dev.hyna.labels;

import java.util.concurrent.ThreadLocalRandom;

/**
 * Inputs, releases and actions. Hyna considers every value of an input; on a JVM, an input is drawn
 * at random, and releases and actions do nothing.
 */
public class InfoFlow {
  InfoFlow() {}

  /** Reads a truth value that the observer does not see. */
  public static boolean secretBoolean() {
    return ThreadLocalRandom.current().nextBoolean();
  }

  /** Reads an {@code int} that the observer does not see. */
  public static int secretInt() {
    return ThreadLocalRandom.current().nextInt();
  }

  /**
   * Reads an {@code int} that the observer does not see, between two constants that are both
   * included.
   */
  public static int secretInt(int min, int max) {
    return (int) ThreadLocalRandom.current().nextLong(min, max + 1L);
  }

  /** Reads a {@code long} that the observer does not see. */
  public static long secretLong() {
    return ThreadLocalRandom.current().nextLong();
  }

  /** Reads a constant of an enum that the observer does not see. */
  public static <E extends Enum<E>> E secretEnum(Class<E> type) {
    return anyOf(type.getEnumConstants());
  }

  /** Reads a truth value that the observer sees. */
  public static boolean publicBoolean() {
    return ThreadLocalRandom.current().nextBoolean();
  }

  /** Reads an {@code int} that the observer sees. */
  public static int publicInt() {
    return ThreadLocalRandom.current().nextInt();
  }

  /** Reads an {@code int} that the observer sees, between two constants that are both included. */
  public static int publicInt(int min, int max) {
    return (int) ThreadLocalRandom.current().nextLong(min, max + 1L);
  }

  /** Reads a {@code long} that the observer sees. */
  public static long publicLong() {
    return ThreadLocalRandom.current().nextLong();
  }

  /** Reads a constant of an enum that the observer sees. */
  public static <E extends Enum<E>> E publicEnum(Class<E> type) {
    return anyOf(type.getEnumConstants());
  }

  /**
   * Releases the value to the observer, as the action {@code declassify(value)}, and returns it.
   */
  public static boolean declassify(boolean value) {
    return value;
  }

  /**
   * Releases the value to the observer, as the action {@code declassify(value)}, and returns it.
   */
  public static int declassify(int value) {
    return value;
  }

  /**
   * Releases the value to the observer, as the action {@code declassify(value)}, and returns it.
   */
  public static long declassify(long value) {
    return value;
  }

  /**
   * Releases the value to the observer, as the action {@code declassify(value)}, and returns it.
   */
  public static <T> T declassify(T value) {
    return value;
  }

  /** The action of this name, which must be a constant. */
  public static void emit(String action) {}

  /** The action {@code action(value)}, which releases the value. */
  public static void emit(String action, boolean value) {}

  /** The action {@code action(value)}, which releases the value. */
  public static void emit(String action, long value) {}

  /** The action {@code action(value)}, which releases the value. */
  public static void emit(String action, Enum<?> value) {}

  /** Reads a {@code double} that the observer does not see. */
  public static double secretDouble() {
    return ThreadLocalRandom.current().nextDouble(1000);
  }

  /** Reads a string, never null, that the observer does not see. */
  public static String secretString() {
    return Integer.toHexString(secretInt());
  }

  /** Reads a {@code double} that the observer sees. */
  public static double publicDouble() {
    return secretDouble();
  }

  /** Reads a string, never null, that the observer sees. */
  public static String publicString() {
    return secretString();
  }

  private static <E> E anyOf(E[] constants) {
    return constants[ThreadLocalRandom.current().nextInt(constants.length)];
  }
}
