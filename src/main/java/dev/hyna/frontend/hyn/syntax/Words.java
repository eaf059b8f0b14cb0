package dev.hyna.frontend.hyn.syntax;

import java.util.List;
import java.util.stream.Stream;

/**
 * The words of the language, for highlighting and completion. A test holds both highlighters to
 * these lists.
 */
public final class Words {

  /** The keywords that begin a line and that a misspelt word is compared with. */
  static final List<String> LEADING =
      List.of(
          "if",
          "else",
          "while",
          "do",
          "secret",
          "public",
          "var",
          "const",
          "enum",
          "mutex",
          "channel",
          "action",
          "proc",
          "parallel",
          "atomic",
          "await",
          "emit",
          "policy",
          "func",
          "input",
          "for",
          "return",
          "either",
          "record",
          "queue",
          "semaphore",
          "levels",
          "import");

  private static final List<String> OTHER_KEYWORDS =
      List.of(
          "high",
          "low",
          "where",
          "type",
          "ref",
          "or",
          "break",
          "continue",
          "read",
          "output",
          "lock",
          "unlock",
          "assert",
          "skip",
          "declassify",
          "true",
          "false",
          "actions",
          "deterministic",
          "node",
          "on",
          "forall",
          "exists");

  public static final List<String> KEYWORDS =
      Stream.concat(LEADING.stream(), OTHER_KEYWORDS.stream()).toList();

  public static final List<String> TYPES =
      List.of("bool", "int", "byte", "u8", "i8", "u16", "i16", "u32", "i32", "u64", "i64");

  /** Called like procedures. A procedure or a record of the same name hides one. */
  public static final List<String> BUILT_INS =
      List.of(
          "min", "max", "abs", "len", "random", "flip", "endorse", "acquire", "release", "wait",
          "signal", "send", "receive");

  /** The built-ins of policies. */
  public static final List<String> FORMULAS =
      List.of(
          "od",
          "od_strict",
          "od_joint",
          "noninterference",
          "independent",
          "done",
          "possibilistic",
          "probabilistic");

  private Words() {}
}
