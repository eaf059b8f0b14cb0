package dev.hyna.check.relational;

import dev.hyna.check.Property;
import dev.hyna.check.term.IntTerm;
import dev.hyna.check.term.PathCondition;
import dev.hyna.check.term.TermStep;
import dev.hyna.check.term.Terms;
import dev.hyna.policy.Track;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Operator;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The tracks that a search follows, by number, and the letters that steps give them. */
final class WatchedTracks {
  final List<Track> tracks;

  private final SymbolicMachine machine;
  private final Terms terms;
  private final Map<Track, Integer> numbers = new HashMap<>();
  private final Map<Integer, int[]> touched = new HashMap<>();

  /** The kinds of value that are output: {@code true} is not the letter {@code 1}. */
  private final List<Type> kinds = new ArrayList<>();

  WatchedTracks(SymbolicMachine machine, List<Track> tracks) {
    this.machine = machine;
    this.terms = machine.terms;
    this.tracks = tracks;
    tracks.forEach(track -> numbers.put(track, numbers.size()));
    for (Step step : tracks.isEmpty() ? List.<Step>of() : machine.program.steps()) {
      for (Effect effect : step.effects()) {
        if (effect instanceof Effect.Output output
            && !kinds.contains(output.value().type().kind())) {
          kinds.add(output.value().type().kind());
        }
      }
    }
  }

  static WatchedTracks of(SymbolicMachine machine, List<Property> properties) {
    return new WatchedTracks(
        machine,
        properties.stream()
            .map(Property::part)
            .filter(Objects::nonNull)
            .flatMap(part -> part.formula().tracks().stream())
            .distinct()
            .toList());
  }

  int number(Track track) {
    return numbers.getOrDefault(track, -1);
  }

  /** The tracks that the step may give a letter. */
  int[] touchedBy(Step step) {
    return touched.computeIfAbsent(
        step.id(),
        id -> {
          BitSet some = new BitSet();
          for (int number = 0; number < tracks.size(); number++) {
            machine.budget().spend(2);
            some.set(number, touches(step, tracks.get(number)));
          }
          return some.stream().toArray();
        });
  }

  static boolean touches(Step step, Track track) {
    if (track instanceof Track.Outputs outputs) {
      return step.effects().stream()
          .anyMatch(e -> e instanceof Effect.Output out && out.channel().equals(outputs.channel()));
    }
    BitSet written = new BitSet();
    Effects.forEachTarget(step.effects(), place -> place.addTo(written));
    return ((Track.Cells) track).cells().stream().anyMatch(cell -> written.get(cell.index()));
  }

  SymbolicWord word(SymbolicState state, int track) {
    SymbolicWord word = state.words.get(track);
    if (word != null) {
      return word;
    }
    return tracks.get(track) instanceof Track.Cells cells
        ? new SymbolicWord(terms.constant(1), letter(cells, state.values))
        : new SymbolicWord(terms.constant(0), List.of(terms.constant(0)));
  }

  private List<IntTerm> letter(Track.Cells track, IntTerm[] values) {
    return track.cells().stream().map(cell -> machine.valueOf(cell, values)).toList();
  }

  /** The words after a step, and the condition under which any of them has grown. */
  record Growth(Map<Integer, SymbolicWord> words, IntTerm condition) {}

  Growth after(SymbolicState before, Step step, TermStep taken, PathCondition path) {
    Map<Integer, SymbolicWord> words = null;
    IntTerm any = terms.truth(false);
    for (int track : touchedBy(step)) {
      IntTerm grows = terms.truth(false);
      List<IntTerm> letter = List.of();
      if (tracks.get(track) instanceof Track.Cells cells) {
        letter = letter(cells, taken.values);
        List<IntTerm> old = letter(cells, before.values);
        for (int i = 0; i < letter.size(); i++) {
          grows = terms.or(grows, terms.not(path.simplify(terms.equal(old.get(i), letter.get(i)))));
        }
      } else if (taken.output != null) {
        TermStep.Typed value = taken.output.value();
        IntTerm spread =
            terms.binary(Operator.MULTIPLY, value.term(), terms.constant(kinds.size()));
        letter = List.of(terms.plus(spread, terms.constant(kinds.indexOf(value.type().kind()))));
        grows = terms.truth(true);
      }
      if (!grows.isFalse()) {
        words = words == null ? new TreeMap<>(before.words) : words;
        words.put(track, word(before, track).append(terms, grows, letter));
        any = terms.or(any, grows);
      }
    }
    return new Growth(words == null ? before.words : words, any);
  }
}
