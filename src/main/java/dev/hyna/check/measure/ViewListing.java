package dev.hyna.check.measure;

import dev.hyna.check.view.SilentSteps;
import dev.hyna.check.view.ViewChain;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.work.GaveUp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;

/** Lists the likeliest views of a solved game, for people to read. */
final class ViewListing {
  private static final int MOST = 32;
  private static final int MOST_EXPANDED = 2000;

  private record Prefix(List<ViewEvent> view, List<Hypothesis> guesses, BigFraction chance) {}

  private final GuessingGame game;
  private final SilentSteps silent;
  private final List<Hypothesis> rows;
  private final List<Leakage.Column> columns = new ArrayList<>();
  private final Queue<Prefix> pending =
      new PriorityQueue<>(Comparator.comparing(Prefix::chance).reversed());

  private ViewListing(GuessingGame game, SilentSteps silent, List<Hypothesis> rows) {
    this.game = game;
    this.silent = silent;
    this.rows = rows;
  }

  /** The guesses must begin in this chain, and have different labels. */
  static Leakage.ViewTable of(GuessingGame game, ViewChain chain, List<Hypothesis> guesses) {
    ViewListing listing =
        new ViewListing(
            game, new SilentSteps(chain), guesses.subList(0, Math.min(MOST, guesses.size())));
    listing.pending.add(new Prefix(List.of(), guesses, BigFraction.ONE));
    try {
      for (int i = 0; i < MOST_EXPANDED && !listing.pending.isEmpty(); i++) {
        Prefix prefix = listing.pending.element();
        chain.budget().spend(50L * prefix.guesses().size());
        listing.follow(listing.pending.remove());
      }
    } catch (GaveUp e) {
      // The views that were found stand, and their chances tell that others are missing.
    }
    List<Leakage.Column> views = listing.columns.stream().limit(MOST).toList();
    BigFraction covered =
        views.stream().map(Leakage.Column::chance).reduce(BigFraction.ZERO, BigFraction::add);
    return new Leakage.ViewTable(
        listing.rows.stream().map(row -> new Leakage.Row(row.label(), row.total())).toList(),
        views,
        guesses.size() > MOST || !covered.equals(BigFraction.ONE));
  }

  private void follow(Prefix prefix) {
    Set<ViewEvent> events = game.bestEvents(prefix.guesses());
    if (events == null) {
      add(prefix, "", guess -> guess.belief().mass());
      return;
    }
    BigFraction silence = prefix.chance();
    for (Map.Entry<ViewEvent, List<Hypothesis>> next :
        Hypothesis.next(prefix.guesses(), silent).entrySet()) {
      if (events.contains(next.getKey())) {
        BigFraction chance = Hypothesis.total(next.getValue());
        silence = silence.subtract(chance);
        pending.add(
            new Prefix(
                Stream.concat(prefix.view().stream(), Stream.of(next.getKey())).toList(),
                next.getValue(),
                chance));
      }
    }
    if (silence.signum() > 0) {
      add(prefix, "silence", guess -> guess.silence(silent));
    }
  }

  private void add(Prefix prefix, String ending, Function<Hypothesis, BigFraction> mass) {
    Map<String, BigFraction> masses = new LinkedHashMap<>();
    BigFraction chance = BigFraction.ZERO;
    for (Hypothesis guess : prefix.guesses()) {
      BigFraction own = mass.apply(guess);
      masses.put(guess.label(), own);
      chance = chance.add(own.multiply(guess.count()));
    }
    Map.Entry<String, BigFraction> best =
        Collections.max(masses.entrySet(), Map.Entry.comparingByValue());
    columns.add(
        new Leakage.Column(
            Stream.concat(spell(prefix.view()).stream(), Stream.of(ending))
                .filter(text -> !text.isEmpty())
                .toList(),
            prefix.view().stream()
                .filter(event -> event.input() != null)
                .map(ViewEvent::toString)
                .toList(),
            chance,
            best.getKey(),
            best.getValue().divide(chance),
            rows.stream()
                .map(
                    row ->
                        masses
                            .getOrDefault(row.label(), BigFraction.ZERO)
                            .divide(row.belief().mass()))
                .toList()));
  }

  /**
   * Ticks in a row are counted. Of the seen values, only those that a step has changed are told.
   */
  private static List<String> spell(List<ViewEvent> view) {
    List<String> texts = new ArrayList<>();
    int ticks = 0;
    ViewEvent.Shown before = null;
    String input = null;
    for (int i = 0; i < view.size(); i++) {
      ViewEvent event = view.get(i);
      if (event instanceof ViewEvent.Tick) {
        ticks++;
        if (i + 1 == view.size() || !(view.get(i + 1) instanceof ViewEvent.Tick)) {
          texts.add(ticks + (ticks == 1 ? " step" : " steps"));
          ticks = 0;
        }
      } else if (event instanceof ViewEvent.Shown shown) {
        for (int cell = 0; before != null && cell < shown.cells().size(); cell++) {
          String name = shown.cells().get(cell).toString();
          if (!shown.values().get(cell).equals(before.values().get(cell)) && !name.equals(input)) {
            texts.add(name + " = " + shown.values().get(cell));
          }
        }
        before = shown;
        input = null;
      } else {
        texts.add(event.toString());
        input = event.input() == null ? null : String.valueOf(event.input());
      }
    }
    return texts;
  }
}
