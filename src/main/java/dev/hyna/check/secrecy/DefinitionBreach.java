package dev.hyna.check.secrecy;

import dev.hyna.check.Leak;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.World;
import dev.hyna.policy.Letter;
import dev.hyna.policy.Track;
import dev.hyna.program.Cell;
import dev.hyna.program.Notation;
import dev.hyna.source.Label;
import dev.hyna.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What refutes a definition that speaks of the whole program: no run, one or two, and the words.
 */
record DefinitionBreach(List<Execution> runs, Leak leak) {
  private static final int MOST_VALUES = 4;

  static DefinitionBreach of(
      String message,
      List<Label> flow,
      List<String> observations,
      String help,
      List<Execution> runs,
      List<Integer> positions) {
    Span source = flow.size() < 2 ? null : flow.get(0).span();
    Span sink = flow.isEmpty() ? null : flow.get(flow.size() - 1).span();
    return new DefinitionBreach(
        runs, new Leak(message, source, sink, flow, observations, help, positions, null));
  }

  /** Two runs, each with the position at which it shows the difference and a clause on that. */
  static DefinitionBreach ofPair(
      String message,
      List<Execution> runs,
      List<Integer> positions,
      List<String> clauses,
      String help) {
    List<Label> flow = new ArrayList<>();
    List<String> observations = new ArrayList<>();
    for (int side = 0; side < 2; side++) {
      Execution run = runs.get(side);
      List<Cell> differing = run.initial().differences(runs.get(1 - side).initial());
      String name = "run " + "pq".charAt(side);
      observations.add(
          (differing.isEmpty()
                  ? "In " + name
                  : "With " + values(run.initial(), differing) + " (" + name + ")")
              + ", "
              + clauses.get(side)
              + ".");
      if (positions.get(side) >= 0 && flow.isEmpty()) {
        Span span = run.transitions().get(positions.get(side)).step().origin().span();
        flow.add(new Label(span, "the difference shows here"));
      }
    }
    return of(message, flow, observations, help, runs, positions);
  }

  static String values(World world, List<Cell> cells) {
    Notation notation = world.program().notation();
    return cells.stream()
        .limit(MOST_VALUES)
        .map(cell -> "`" + notation.name(cell) + "` = " + notation.spell(cell, world.value(cell)))
        .collect(Collectors.joining(", "));
  }

  /** The first place where two words differ, or where the shorter one ends. */
  static int firstDifference(List<?> one, List<?> other) {
    int at = 0;
    while (at < Math.min(one.size(), other.size()) && one.get(at).equals(other.get(at))) {
      at++;
    }
    return at;
  }

  /** For each of two words of a track, what it shows up to where they part. */
  static List<String> clauses(Track track, List<List<Letter>> words, Notation notation) {
    List<List<String>> spelled = words.stream().map(word -> track.spell(word, notation)).toList();
    int place = firstDifference(spelled.get(0), spelled.get(1));
    // A variable's first letter is the value that it already has.
    boolean skipsFirst = track instanceof Track.Cells && place > 0;
    return spelled.stream()
        .map(
            word ->
                "`"
                    + track
                    + "` "
                    + (!skipsFirst
                        ? "shows " + spell(word, place)
                        : word.size() == 1
                            ? "stays " + word.get(0)
                            : "becomes " + spell(word.subList(1, word.size()), place - 1)))
        .toList();
  }

  /** The end of a word, up to its letter at that place. */
  static String spell(List<?> word, int place) {
    int start = Math.max(0, place + 1 - MOST_VALUES);
    return word.isEmpty()
        ? "nothing"
        : word.stream()
            .limit(place + 1L)
            .skip(start)
            .map(Object::toString)
            .collect(
                Collectors.joining(
                    ", ", start > 0 ? "…, " : "", word.size() > place ? "" : " and no more"));
  }
}
