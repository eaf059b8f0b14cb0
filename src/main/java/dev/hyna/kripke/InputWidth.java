package dev.hyna.kripke;

import dev.hyna.program.Program;
import dev.hyna.program.Variable;
import dev.hyna.work.GaveUp;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;

/** Names the input that is too wide for its values to be listed. */
public final class InputWidth {
  /** More values of one read, or more initial worlds, would fill any memory. */
  private static final double MAX_LISTED = 1 << 24;

  private InputWidth() {}

  /** Gives up if the variables have too many combinations of values. */
  static void requireListable(Set<Variable> variables, double combinations) {
    if (combinations > MAX_LISTED) {
      Variable widest = Collections.max(variables, Comparator.comparingLong(InputWidth::bits));
      String others = variables.size() > 1 ? ", together with the other secrets" : "";
      throw new GaveUp(
          GaveUp.Why.UNSUPPORTED,
          describe(widest)
              + " is too wide to list value by value"
              + others
              + "; try a narrower type, such as 0..3");
    }
  }

  /** Adds the likely culprit to the reason why listing a program's worlds was abandoned. */
  public static GaveUp blame(Program program, GaveUp failure) {
    if (failure.isRefusal() || failure.why() == GaveUp.Why.CANCELLED) {
      return failure;
    }
    return program.inputs().stream()
        .filter(input -> bits(input) >= Byte.SIZE)
        .max(Comparator.comparingLong(InputWidth::bits))
        .map(
            widest ->
                new GaveUp(
                    failure.why(),
                    failure.reason()
                        + "; "
                        + describe(widest)
                        + " may be too wide to list value by value"))
        .orElse(failure);
  }

  private static long bits(Variable variable) {
    return (long) variable.type().bits() * variable.length();
  }

  private static String describe(Variable variable) {
    return "`"
        + variable.name()
        + "` ("
        + (variable.isArray() ? variable.length() + " elements of " : "")
        + variable.type()
        + ", line "
        + variable.span().line()
        + ")";
  }
}
