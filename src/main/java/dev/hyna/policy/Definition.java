package dev.hyna.policy;

import dev.hyna.program.Program;
import dev.hyna.source.Code;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The textbook definitions of security that {@code policy NAME;} can ask for. */
public enum Definition implements Code {
  TYPES,
  MONITOR,
  FINAL,
  NONINTERFERENCE,
  TERMINATION_SENSITIVE,
  DELIMITED,
  POSSIBILISTIC,
  PROBABILISTIC,
  TIMING,
  CONSTANT_TIME;

  /** Its name in policies, options and reports. */
  @Override
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static List<String> ids() {
    return Stream.of(values()).map(Definition::id).toList();
  }

  public static @Nullable Definition named(String id) {
    int position = ids().indexOf(id);
    return position < 0 ? null : values()[position];
  }

  /** What it says of a program that keeps it, in a few words. */
  public String promise() {
    return switch (this) {
      case TYPES -> "the program is well typed";
      case MONITOR -> "the monitor stops no run";
      case FINAL -> "finishing runs with the same public inputs and releases end alike";
      case NONINTERFERENCE ->
          "runs with the same public inputs and releases show the same, unless one hangs or crashes";
      case TERMINATION_SENSITIVE ->
          "runs with the same public inputs and releases show the same, and no secret stops one";
      case DELIMITED -> "nothing shows but what the releases are worth at the start";
      case POSSIBILISTIC -> "no secret changes what can be seen";
      case PROBABILISTIC -> "no secret changes the odds";
      case TIMING -> "no secret changes the odds or the number of steps";
      case CONSTANT_TIME -> "no secret changes the odds, the statements run or the indexes";
    };
  }

  /** Whether it is one of the built-ins {@code possibilistic} and {@code probabilistic}. */
  public boolean comparesViews() {
    return this == POSSIBILISTIC || needsOdds();
  }

  /** Whether it compares probabilities. */
  public boolean needsOdds() {
    return this == PROBABILISTIC || this == TIMING || this == CONSTANT_TIME;
  }

  /** The policy that {@code policy NAME;} stands for. It has that name, and one node. */
  public PolicyAutomaton policy(Program program, @Nullable Span span) {
    boolean deterministic = this == NONINTERFERENCE || this == TERMINATION_SENSITIVE;
    List<Part> parts = new ArrayList<>();
    if (deterministic) {
      parts.addAll(PolicyAutomaton.defaultFor(program).initial().parts());
    }
    if (this != NONINTERFERENCE) {
      Definition own = deterministic ? POSSIBILISTIC : this;
      Clock clock =
          this == TIMING ? Clock.TIME : this == CONSTANT_TIME ? Clock.CONTROL : Clock.NONE;
      parts.add(
          Part.of(
              new Formula.Secrecy(own, PolicyAutomaton.observable(program), clock),
              own.id(),
              span));
    }
    return new PolicyAutomaton(
        id(), deterministic, List.of(new Hypernode(0, "main", parts, List.of(), span)), span);
  }
}
