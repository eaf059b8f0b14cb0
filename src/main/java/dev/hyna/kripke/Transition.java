package dev.hyna.kripke;

import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Channel;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A move that was made, and all that it did. With a run error, there is no action and no output.
 */
public record Transition(
    World before,
    Move move,
    World after,
    @Nullable Action action,
    @Nullable Output output,
    @Nullable RunError error) {
  /** A value appended to a channel. */
  public record Output(Channel channel, Value value) {}

  public Step step() {
    return move.step();
  }

  public List<Cell> changes() {
    return before.differences(after);
  }

  /** The letter that this transition adds to a track's word, provided that it is no action. */
  public @Nullable Letter letter(Track track) {
    if (track instanceof Track.Cells cells) {
      return after.agreesOn(cells.cells(), before) ? null : after.letter(cells);
    }
    return output != null && output.channel().equals(((Track.Outputs) track).channel())
        ? new Letter(List.of(output.value()))
        : null;
  }
}
