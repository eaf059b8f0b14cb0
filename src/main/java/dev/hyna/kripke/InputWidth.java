package dev.hyna.kripke;

import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.GaveUp;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Judges whether a program's inputs can be listed value by value. */
public final class InputWidth {
  /** Past 2 to this power, the values of one read or the initial worlds would fill any memory. */
  private static final int MAX_LISTED_BITS = 24;

  private final Program program;
  private @Nullable Variable widest;
  private long widestBits;
  private long initialBits;
  private long readBits;

  public InputWidth(Program program) {
    this.program = program;
    for (Variable variable : program.arbitrary()) {
      long bits = (long) variable.type().bits() * variable.length();
      initialBits += bits;
      consider(variable, bits);
    }
    for (Step step : program.steps()) {
      Place input = step.input();
      if (input != null) {
        readBits = Math.max(readBits, input.variable().type().bits());
        consider(input.variable(), input.variable().type().bits());
      }
    }
  }

  private void consider(Variable variable, long bits) {
    if (bits > widestBits) {
      widest = variable;
      widestBits = bits;
    }
  }

  /** The bits of the widest single choice: that of the initial world, or one read. */
  public long bits() {
    return Math.max(initialBits, readBits);
  }

  void requireListableStart() {
    double bits = 0;
    for (Variable variable : program.arbitrary()) {
      bits += variable.length() * Math.log(variable.type().size().doubleValue()) / Math.log(2);
    }
    if (bits > MAX_LISTED_BITS && widest != null) {
      throw tooWide(
          program.arbitrary().stream()
              .max(Comparator.comparingLong(v -> (long) v.type().bits() * v.length()))
              .orElse(widest));
    }
  }

  static void requireListable(Variable input) {
    if (input.type().bits() > MAX_LISTED_BITS) {
      throw tooWide(input);
    }
  }

  private static GaveUp tooWide(Variable variable) {
    return new GaveUp(
        GaveUp.Why.UNSUPPORTED,
        describe(variable)
            + " is too wide to list value by value; try a narrower type, such as 0..3");
  }

  /** Adds the likely culprit to the reason why listing worlds was abandoned. */
  public GaveUp blame(GaveUp failure) {
    if (widest == null
        || widestBits < Byte.SIZE
        || failure.why() == GaveUp.Why.UNSUPPORTED
        || failure.why() == GaveUp.Why.CANCELLED) {
      return failure;
    }
    return new GaveUp(
        failure.why(),
        failure.reason() + "; " + describe(widest) + " may be too wide to list value by value");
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
