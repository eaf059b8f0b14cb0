package dev.hyna.check.execution;

import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Type;
import org.jspecify.annotations.Nullable;

/**
 * What one value of a trace stands for. Entries with different labels are never equal.
 *
 * @param type the {@link Type#kind} of the value; null if the entry carries none
 */
public record TraceLabel(Event event, String name, @Nullable Type type) {
  /** The kinds of entry in a trace. */
  public enum Event {
    /** A step, for an observer with a clock. */
    TICK,
    OUTPUT,
    /** An emit, or the index of a public read. */
    ACTION,
    /** The value of a public read, which the observer chose. */
    INPUT,
    VARIABLE,
    /** The program has finished, or waits for an input. */
    END
  }

  public TraceLabel {
    type = type == null ? null : type.kind();
  }

  public static final TraceLabel FINISHES = new TraceLabel(Event.END, "finishes", null);

  public static TraceLabel of(Cell seen) {
    return new TraceLabel(Event.VARIABLE, seen.toString(), seen.type());
  }

  public static TraceLabel of(Channel channel, Type type) {
    return new TraceLabel(Event.OUTPUT, channel.name(), type);
  }
}
