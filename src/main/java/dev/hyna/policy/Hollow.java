package dev.hyna.policy;

import dev.hyna.source.Code;

/** Signs that a policy holds without the check having asked what its author meant. */
public enum Hollow implements Code {
  UNREACHABLE,
  WRAPPED_CONSTANT
}
