package dev.hyna.frontend.java.types;

/** The sizes past which a Java program is refused. docs/java.md lists them. */
public final class JavaLimits {
  /** Words and signs in all files together; the parser needs some 400 bytes for each. */
  public static final int TOKENS = 500_000;

  /** Of brackets, which the parser reads ahead over. */
  public static final int BRACKET_DEPTH = 200;

  /** Of the syntax tree, in which each operator of a chain and each {@code else if} is a level. */
  public static final int TREE_DEPTH = 5_000;

  public static final int SUPERTYPES = 500;

  /** In one file, which is parsed once more for each. */
  public static final int LOCAL_ENUMS = 20;

  public static final int CALL_DEPTH = 100_000;

  /** How often one method may be active at once. */
  public static final int RECURSION_DEPTH = 64;

  /** Of one method, and of the program with all calls inlined. */
  public static final int OPERATIONS = 500_000;

  /** Operations looked at, counting each look at a loop's body. */
  public static final int EFFORT = 20_000_000;

  public static final int THREADS = 250;

  /** The threads that wait on an object are bits of a {@code long}. */
  public static final int WAITERS = 60;

  /** Of an array whose every element is kept. */
  public static final int ARRAY_LENGTH = 4_096;

  /** The elements that are kept of an array that may be longer. */
  public static final int ARRAY_PREFIX = 16;

  /** Of an input string whose length has a range, so that each character is an input. */
  public static final int STATED_LENGTH = 64;

  /** Of a collection. */
  public static final int COLLECTION_SIZE = 1_024;

  /** The rounds or nested calls that are followed where there is no bound on them. */
  public static final int SAMPLED_DEPTH = 4;

  /** Of all arrays together. */
  public static final int ELEMENTS = 200_000;

  /** The objects or strings that one reference can stand for at one point. */
  public static final int ALIASES = 512;

  /** Of a loop that has to be unrolled. */
  public static final int ITERATIONS = 20_000;

  /** Of a string, as in a class file. */
  public static final int TEXT_LENGTH = 65_535;

  /** Variables, fields and elements, with all calls inlined. */
  public static final int SLOTS = 1_500_000;

  private JavaLimits() {}

  public static Refusal tooLarge() {
    return Refusal.limit(
        "the program is too large once calls are inlined and loops unrolled",
        "check a smaller part, with --entry");
  }
}
