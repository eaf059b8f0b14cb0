package dev.hyna.frontend.hyn.typed;

import java.util.List;

/**
 * The words of the language, for highlighting and completion. A test holds both highlighters to
 * these lists.
 */
public final class Words {
  public static final List<String> KEYWORDS =
      List.of(
          "secret",
          "public",
          "var",
          "input",
          "high",
          "low",
          "where",
          "levels",
          "const",
          "enum",
          "type",
          "record",
          "mutex",
          "semaphore",
          "queue",
          "channel",
          "action",
          "proc",
          "func",
          "ref",
          "import",
          "parallel",
          "if",
          "else",
          "either",
          "or",
          "while",
          "do",
          "for",
          "break",
          "continue",
          "return",
          "atomic",
          "await",
          "read",
          "output",
          "lock",
          "unlock",
          "assert",
          "skip",
          "emit",
          "declassify",
          "true",
          "false",
          "policy",
          "actions",
          "deterministic",
          "node",
          "on",
          "forall",
          "exists");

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
