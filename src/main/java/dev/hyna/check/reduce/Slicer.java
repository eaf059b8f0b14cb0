package dev.hyna.check.reduce;

import dev.hyna.flow.FlowGraph;
import dev.hyna.flow.Ownership;
import dev.hyna.flow.Relevance;
import dev.hyna.policy.Track;
import dev.hyna.program.Channel;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Drops what {@link Relevance} finds of no consequence, and can also forget the values of dead
 * cells.
 */
final class Slicer {
  /** Forgetting is optional, and past this many cells in one step it costs more than it saves. */
  private static final int MAX_FORGOTTEN = 256;

  private Slicer() {}

  /** With {@code forget}, a private cell goes back to its initial value as soon as it is dead. */
  static Pass slice(Program program, List<Track> tracks, boolean forget, Budget budget) {
    BitSet watched = Track.cellsOf(tracks);
    Set<Channel> channels = new HashSet<>();
    for (Track track : tracks) {
      if (track instanceof Track.Outputs outputs) {
        channels.add(outputs.channel());
      }
    }
    Ownership ownership = new Ownership(program, watched);
    List<FlowGraph> flows =
        program.threads().stream().map(thread -> new FlowGraph(thread, budget)).toList();
    BitSet restarted = restarted(program, flows);
    BitSet shared = (BitSet) watched.clone();
    List<Relevance> threads =
        flows.stream()
            .map(
                flow ->
                    new Relevance(
                        flow, ownership, shared, channels, restarted.get(flow.thread.id()), budget))
            .toList();
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Relevance thread : threads) {
        changed |= thread.sweep();
      }
    }
    PassBuilder result = new PassBuilder(program);

    BitSet liveAtFirst = (BitSet) shared.clone();
    for (Relevance relevance : threads) {
      ThreadGraph thread = relevance.flow.thread;
      relevance.forEachLive(thread.entry(), liveAtFirst::set);
      result.setEntry(thread.id(), relevance.destination(thread.entry()));
      for (int location : relevance.flow.order.toIntArray()) {
        for (Step step :
            relevance.isNeeded(location) ? relevance.flow.stepsFrom(location) : List.<Step>of()) {
          List<Effect> effects = new ArrayList<>(relevance.keptEffects(step));
          if (forget) {
            dying(step, effects, relevance, ownership)
                .limit(MAX_FORGOTTEN)
                .mapToObj(program::cell)
                .forEach(
                    cell ->
                        effects.add(
                            new Effect.Assign(Place.of(cell), Expr.of(cell.initial()), null)));
          }
          result.add(
              List.of(step),
              relevance.destination(step.to()),
              step.guard(),
              effects,
              step.origin());
        }
      }
    }
    return result.finish(
        variable -> variable.touches(liveAtFirst),
        step -> !threads.get(step.thread()).isNeeded(step.from()));
  }

  private static IntStream dying(
      Step step, List<Effect> effects, Relevance relevance, Ownership ownership) {
    BitSet cells = new BitSet();
    relevance.forEachDying(step.from(), step.to(), cells::set);
    Effects.forEachTarget(effects, place -> place.addTo(cells));
    return cells.stream()
        .filter(
            cell -> ownership.isPrivate(cell, step.thread()) && !relevance.isLive(step.to(), cell));
  }

  /** The threads that may run more than once, and so find their cells as they left them. */
  private static BitSet restarted(Program program, List<FlowGraph> flows) {
    List<Map.Entry<Step, Integer>> starts = new ArrayList<>();
    for (Step step : program.steps()) {
      Effects.walk(
          step.effects(),
          effect -> {
            if (effect instanceof Effect.Start start) {
              starts.add(Map.entry(step, start.thread()));
            }
          });
    }
    BitSet restarted = new BitSet();
    for (int known = -1; known != restarted.cardinality(); ) {
      known = restarted.cardinality();
      BitSet started = new BitSet();
      started.set(0);
      for (Map.Entry<Step, Integer> start : starts) {
        Step step = start.getKey();
        if (started.get(start.getValue())
            || restarted.get(step.thread())
            || flows.get(step.thread()).mayRepeat(step.from())) {
          restarted.set(start.getValue());
        }
        started.set(start.getValue());
      }
    }
    return restarted;
  }
}
