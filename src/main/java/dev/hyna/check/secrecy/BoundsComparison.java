package dev.hyna.check.secrecy;

import dev.hyna.check.Violation;
import dev.hyna.check.influence.AnonymousThreads;
import dev.hyna.check.view.CounterAbstraction;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.kripke.Run;
import dev.hyna.policy.Hypernode;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Refutes a built-in where there are too many threads to list the worlds. For odds, it follows two
 * secrets side by side, until the {@link OddsBounds} on some event's conditional probability no
 * longer overlap.
 */
final class BoundsComparison {
  private static final int STEPS_BETWEEN_LOOKS = 32;
  private static final int MOST_STEPS = 20_000;
  private static final int MOST_RIVALS = 2;

  /**
   * One view in the trees of both secrets, and for each the probability that was set aside before
   * the view and may yet show it.
   */
  private record Both(
      List<ViewEvent> view,
      Hypernode node,
      OddsBounds.Prefix p,
      OddsBounds.Prefix q,
      long openP,
      long openQ) {}

  private final ViewedProgram viewed;
  private final CounterAbstraction population;
  private final Budget budget;

  BoundsComparison(ViewedProgram viewed, Budget budget) {
    this.viewed = viewed;
    Program anonymous = AnonymousThreads.of(viewed, budget);
    this.population =
        new CounterAbstraction(
            new ViewedProgram(anonymous, viewed.viewer(), viewed.scheduling(), true, budget),
            budget);
    this.budget = budget;
  }

  /**
   * Compares the first secret with some others, with ever finer bounds. Null if it finds nothing.
   */
  @Nullable Violation among(List<SecretValue> secrets) {
    List<SecretValue> rivals = rivals(secrets);
    for (int bits = 12; bits <= 30 && !rivals.isEmpty(); bits += 3) {
      for (SecretValue rival : rivals) {
        Violation violation =
            compare(
                new OddsBounds(population, secrets.get(0), bits, budget),
                new OddsBounds(population, rival, bits, budget));
        if (violation != null) {
          return violation;
        }
      }
    }
    return null;
  }

  /**
   * A few secrets that are worth comparing with the first: under one fixed schedule, each of them
   * gives a run of its own.
   */
  private List<SecretValue> rivals(List<SecretValue> secrets) {
    Map<List<Object>, SecretValue> byRun = new LinkedHashMap<>();
    for (SecretValue secret : secrets) {
      if (byRun.size() <= MOST_RIVALS + 1) {
        try {
          byRun.putIfAbsent(
              fixedRun(secret).stream()
                  .<Object>map(pick -> List.of(pick.option().way(), pick.option().events()))
                  .toList(),
              secret);
        } catch (GaveUp e) {
          budget.poll();
        }
      }
    }
    List<SecretValue> rivals = new ArrayList<>(byRun.values());
    rivals.remove(secrets.get(0));
    // This keeps the first and the last. A short delay is cheaper to follow, and a long one easier
    // to tell.
    if (rivals.size() > MOST_RIVALS) {
      rivals.remove(1);
    }
    return rivals;
  }

  /** A run in which the newest thread always moves first. It begins with the start. */
  private List<CounterAbstraction.Pick> fixedRun(SecretValue secret) {
    CounterAbstraction.Option option = population.start(secret);
    List<CounterAbstraction.Pick> picks =
        new ArrayList<>(List.of(new CounterAbstraction.Pick(-1, option)));
    IntList running = new IntArrayList(option.locals());
    for (int at = 0; at >= 0 && !option.stops() && picks.size() < MOST_STEPS / 4; ) {
      budget.spend(running.size());
      List<CounterAbstraction.Option> options =
          population.options(option.shared(), running.getInt(at), running.toIntArray());
      if (options.isEmpty()) {
        at--;
      } else {
        option = options.get(0);
        picks.add(new CounterAbstraction.Pick(running.removeInt(at), option));
        running.addAll(option.locals());
        at = running.size() - 1;
      }
    }
    return picks;
  }

  /**
   * Looks for an event that one secret shows under the fixed schedule, and another under none at
   * all.
   */
  @Nullable Violation impossibleEvent(List<SecretValue> secrets) {
    Program program = viewed.program();
    if (program.steps().stream().anyMatch(step -> step.read() != null && step.acts())
        || program.steps().stream().anyMatch(BoundsComparison::pollsThreads)) {
      return null;
    }
    for (SecretValue rival : rivals(secrets)) {
      for (List<SecretValue> pair :
          List.of(List.of(secrets.get(0), rival), List.of(rival, secrets.get(0)))) {
        List<ViewEvent> shown = events(fixedRun(pair.get(0)));
        int place = DefinitionBreach.firstDifference(shown, events(fixedRun(pair.get(1))));
        List<ViewEvent> view = shown.subList(0, place);
        Hypernode node = viewed.viewer().policy().initial();
        for (ViewEvent event : view) {
          node = viewed.viewer().after(node, event);
        }
        ViewEvent next = place < shown.size() ? shown.get(place).withoutRelease() : null;
        if (next != null
            && viewed.viewer().partIn(node) != null
            && population.eventsAtMost(pair.get(1)).stream()
                .map(ViewEvent::withoutRelease)
                .noneMatch(next::equals)) {
          return violation(
              view,
              next,
              new Distinction.Side(pair.get(0), BigFraction.ONE),
              new Distinction.Side(pair.get(1), BigFraction.ZERO),
              fixedRunPast(pair.get(0), place),
              fixedRunPast(pair.get(1), place));
        }
      }
    }
    return null;
  }

  /** Whether the step asks which threads run, other than to wait for them. */
  private static boolean pollsThreads(Step step) {
    return step.guard().conjuncts().stream()
        .anyMatch(part -> part.awaitedThread() < 0 && !part.threadsTested().isEmpty());
  }

  private static List<ViewEvent> events(List<CounterAbstraction.Pick> picks) {
    return picks.stream().flatMap(pick -> pick.option().events().stream()).toList();
  }

  /** The fixed run, up to the first step that shows more than so many events. */
  private Run fixedRunPast(SecretValue secret, int events) {
    List<CounterAbstraction.Pick> picks = fixedRun(secret);
    int end = 0;
    for (int shown = 0; end < picks.size() && shown <= events; end++) {
      shown += picks.get(end).option().events().size();
    }
    return population.run(secret, picks.subList(1, end));
  }

  private @Nullable Violation compare(OddsBounds p, OddsBounds q) {
    for (int steps = 1; steps <= MOST_STEPS; steps++) {
      boolean goesOn = p.advance();
      goesOn |= q.advance();
      Violation violation = goesOn && steps % STEPS_BETWEEN_LOOKS != 0 ? null : look(p, q);
      if (violation != null || !goesOn) {
        return violation;
      }
    }
    return null;
  }

  private @Nullable Violation look(OddsBounds p, OddsBounds q) {
    Viewer viewer = viewed.viewer();
    Deque<Both> pending =
        new ArrayDeque<>(
            List.of(new Both(List.of(), viewer.policy().initial(), p.root, q.root, 0, 0)));
    while (!pending.isEmpty()) {
      Both both = pending.remove();
      Set<ViewEvent> events = new LinkedHashSet<>(both.p().next.keySet());
      events.addAll(both.q().next.keySet());
      for (ViewEvent event : events) {
        budget.spend(40L + both.view().size());
        OddsBounds.Prefix inP = both.p().next.get(event);
        OddsBounds.Prefix inQ = both.q().next.get(event);
        if (viewer.partIn(both.node()) != null && event.equals(event.withoutRelease())) {
          Distinction.Side one = side(p, both.p(), inP, both.openP());
          Distinction.Side other = side(q, both.q(), inQ, both.openQ());
          if (one.least().compareTo(other.most()) > 0) {
            return violation(
                both.view(),
                event,
                one,
                other,
                p.runTo(Objects.requireNonNull(inP)),
                q.runTo(rival(both.q(), event)));
          } else if (other.least().compareTo(one.most()) > 0) {
            return violation(
                both.view(),
                event,
                other,
                one,
                q.runTo(Objects.requireNonNull(inQ)),
                p.runTo(rival(both.p(), event)));
          }
        }
        long openP = both.openP() + both.p().open();
        long openQ = both.openQ() + both.q().open();
        // Past a view that is less likely than what was set aside, bounds tell nothing.
        if (inP != null && inQ != null && inP.reached > openP / 2 && inQ.reached > openQ / 2) {
          List<ViewEvent> view = Stream.concat(both.view().stream(), Stream.of(event)).toList();
          pending.add(new Both(view, viewer.after(both.node(), event), inP, inQ, openP, openQ));
        }
      }
    }
    return null;
  }

  /**
   * Bounds on the chance that the next event follows the view. At worst, all probability that was
   * set aside shows the view, and then all or none of it shows the event.
   */
  private static Distinction.Side side(
      OddsBounds bounds, OddsBounds.Prefix view, OddsBounds.@Nullable Prefix next, long open) {
    long known = next == null ? 0 : next.reached;
    long all = view.reached + open;
    return new Distinction.Side(
        bounds.secret, BigFraction.of(known, all), BigFraction.of(known + view.open() + open, all));
  }

  private static OddsBounds.Prefix rival(OddsBounds.Prefix view, ViewEvent event) {
    return view.next.entrySet().stream()
        .max(
            Comparator.comparingLong(
                next -> next.getKey().equals(event) ? 0 : next.getValue().reached))
        .map(Map.Entry::getValue)
        .orElse(view);
  }

  private Violation violation(
      List<ViewEvent> view,
      ViewEvent event,
      Distinction.Side p,
      Distinction.Side q,
      Run inP,
      Run inQ) {
    return DistinctionText.violation(
        new Distinction(view, event, p, q, null),
        viewed,
        Stream.of(inP, inQ).map(run -> run.replayIn(viewed.program()).run()).toList());
  }
}
