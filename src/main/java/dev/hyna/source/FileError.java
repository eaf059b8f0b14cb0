package dev.hyna.source;

/** What can be wrong with a file of any kind. */
public enum FileError implements Code {
  UNREADABLE_FILE,
  ENCODING,
  LIMIT
}
