package dev.hyna.kripke;

import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Action;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A run that the interpreter has replayed. */
public record Execution(World initial, List<Transition> transitions) {
  public Execution {
    transitions = List.copyOf(transitions);
  }

  public World last() {
    return transitions.isEmpty() ? initial : transitions.get(transitions.size() - 1).after();
  }

  public Run run() {
    return new Run(initial, transitions.stream().map(Transition::move).toList());
  }

  public List<Action> actions() {
    List<Action> actions = new ArrayList<>();
    for (Transition transition : transitions) {
      if (transition.action() != null) {
        actions.add(transition.action());
      }
    }
    return actions;
  }

  /**
   * Where the action of a transition is written. In a recording, that is the row which it leaves.
   */
  public Span actionSpan(int position) {
    Span own = transitions.get(position).step().origin().span();
    if (!initial.program().isRecorded()) {
      return own;
    }
    return position > 0
        ? transitions.get(position - 1).step().origin().span()
        : Objects.requireNonNullElse(initial.startSpan(), own);
  }

  /** The position of the first transition after so many actions, of which there must be enough. */
  public int segmentStart(int segment) {
    int position = 0;
    for (int seen = 0; seen < segment; position++) {
      if (transitions.get(position).action() != null) {
        seen++;
      }
    }
    return position;
  }

  /** The word that a track spells in the segment after so many actions. */
  public List<Letter> word(Track track, int segment) {
    int start = segmentStart(segment);
    List<Letter> word = new ArrayList<>();
    if (track instanceof Track.Cells cells) {
      word.add((start == 0 ? initial : transitions.get(start - 1).after()).letter(cells));
    }
    for (int at = start; at < transitions.size() && transitions.get(at).action() == null; at++) {
      Letter letter = transitions.get(at).letter(track);
      if (letter != null) {
        word.add(letter);
      }
    }
    return word;
  }

  /**
   * The positions of the transitions that give a track a letter, in the segment after so many
   * actions.
   */
  public IntStream spelling(Track track, int segment) {
    return IntStream.range(segmentStart(segment), transitions.size())
        .takeWhile(position -> transitions.get(position).action() == null)
        .filter(position -> transitions.get(position).letter(track) != null);
  }
}
