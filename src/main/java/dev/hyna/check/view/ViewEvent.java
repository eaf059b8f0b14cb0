package dev.hyna.check.view;

import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.Value;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One thing that an observer sees. A run's view is its sequence of events. */
public sealed interface ViewEvent {
  /** The event as it is compared between secrets: a released value is free to differ. */
  default ViewEvent withoutRelease() {
    return this instanceof Acted acted ? new Acted(acted.action().asCloser()) : this;
  }

  /** For a public input, whose value the observer picks, the action without it; else null. */
  default @Nullable Action input() {
    return this instanceof Acted acted
            && acted.action().value() != null
            && !acted.action().released()
        ? acted.action().withoutValue()
        : null;
  }

  /** An action, with its value. */
  record Acted(Action action) implements ViewEvent {
    @Override
    public String toString() {
      return action.toString();
    }
  }

  /** An output on a seen channel. */
  record Printed(Channel channel, Value value) implements ViewEvent {
    @Override
    public String toString() {
      return channel + ": " + value;
    }
  }

  /** The values of all seen variables. */
  record Shown(List<Cell> cells, List<Value> values) implements ViewEvent {
    @Override
    public int hashCode() {
      return values.hashCode();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Shown that && values.equals(that.values) && cells.equals(that.cells);
    }

    @Override
    public String toString() {
      return IntStream.range(0, cells.size())
          .mapToObj(i -> cells.get(i) + " = " + values.get(i))
          .collect(Collectors.joining(" & "));
    }
  }

  /** A step, under {@code @time}. */
  record Tick() implements ViewEvent {
    @Override
    public String toString() {
      return "step";
    }
  }

  /** A step, under {@code @control}. Both ways out of a test are one statement. */
  record Executed(int thread, int location, int line, List<Long> indexes) implements ViewEvent {
    @Override
    public String toString() {
      return "line " + line + (indexes.isEmpty() ? "" : " " + indexes);
    }
  }

  /** The program finishes normally. */
  record Finished() implements ViewEvent {
    @Override
    public String toString() {
      return "done";
    }
  }
}
