package dev.hyna.check;

/** Which engine decides the determinisms. */
public enum EngineChoice {
  AUTO,
  EXPLICIT,
  SYMBOLIC,
  TERMS
}
