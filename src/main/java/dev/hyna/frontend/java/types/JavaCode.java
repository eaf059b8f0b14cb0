package dev.hyna.frontend.java.types;

import dev.hyna.source.Code;

/** What can be wrong with a Java program or its labels. */
public enum JavaCode implements Code {
  JAVA_SYNTAX,
  JAVA_INVALID,
  JAVA_UNSUPPORTED,
  JAVA_RECURSION,
  JAVA_UNBOUNDED,
  JAVA_ENTRY,
  JAVA_LABEL,
  JAVA_UNOBSERVED,
  DATA_RACE,
  RIFL_INVALID,
  RIFL_UNMATCHED
}
