package dev.hyna.behaviour;

import dev.hyna.check.execution.Algebra;
import dev.hyna.program.Type;

/** An algebra with unknowns for the secrets, inputs and choices of the runs that are compared. */
interface ValueDomain<V> extends Algebra<V> {
  /** Secrets are copy 0 or 1 of their unknowns. The choices of a program are copy 2 or 3. */
  int FIRST_CHOICE_COPY = 2;

  /**
   * A secret's initial value, a value that is read, or a free choice.
   *
   * @param ordinal which element of an array, or which read
   * @param copy tells apart the unknowns of runs that are compared, from 0 to 7
   */
  record Unknown(String name, int ordinal, Type type, int copy) {}

  /** Any value of the unknown's type, and the same one each time it is asked for. */
  V unknown(Unknown unknown);

  /** Where some values of the unknowns of this copy satisfy the condition. */
  V exists(int copy, V condition);
}
