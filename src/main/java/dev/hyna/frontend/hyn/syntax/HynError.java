package dev.hyna.frontend.hyn.syntax;

import dev.hyna.source.Code;

/** What can be wrong with a program or a policy. */
public enum HynError implements Code {
  SYNTAX,
  UNKNOWN_NAME,
  DUPLICATE_NAME,
  TYPE_MISMATCH,
  NOT_CONSTANT,
  EMPTY_RANGE,
  MISPLACED,
  WRONG_ARGUMENTS,
  RECURSION,
  MISSING_RETURN,
  BAD_IMPORT,
  BAD_LEVELS,
  NOTHING_TO_CHECK,
  BAD_DEFINE,
  WRAPPED_INITIALIZER
}
