package dev.hyna.check.secrecy;

import dev.hyna.check.view.CounterAbstraction;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.ViewEvent;
import dev.hyna.kripke.Run;
import dev.hyna.work.Budget;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Bounds on the probability of each view under one secret, where there are too many worlds for
 * exact odds. Probability is pushed forward step by step in whole units. A world that holds too
 * little is set aside, and so is the remainder of each division; what is set aside may yet lead
 * anywhere.
 */
final class OddsBounds {
  private static final long CERTAIN = 1L << 60;

  /** A view, in a tree of views. */
  static final class Prefix {
    final Map<ViewEvent, Prefix> next = new LinkedHashMap<>(2);

    /**
     * The probability that is known to show this view, and that which is known to have gone past
     * it.
     */
    long reached;

    long left;

    /** A run that shows it. */
    @Nullable Trail trail;

    /** The probability that shows this view, and may or may not show more. */
    long open() {
      return reached - left;
    }
  }

  /**
   * A run, as a linked list from its last step back. Trails are compared by identity, since they
   * are long.
   */
  static final class Trail {
    final @Nullable Trail before;
    final CounterAbstraction.Pick pick;

    Trail(@Nullable Trail before, CounterAbstraction.Pick pick) {
      this.before = before;
      this.pick = pick;
    }
  }

  /**
   * A view and a world, with the probability of both. Those with the same view and world are equal,
   * so that a layer adds them up.
   */
  private static final class Particle {
    final Prefix view;
    final int shared;

    /** Sorted. */
    final int[] running;

    long mass;
    @Nullable Trail trail;

    Particle(Prefix view, int shared, int[] running) {
      this.view = view;
      this.shared = shared;
      this.running = running;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Particle that
          && shared == that.shared
          && view.equals(that.view)
          && Arrays.equals(running, that.running);
    }

    @Override
    public int hashCode() {
      int hash = shared + System.identityHashCode(view);
      for (int local : running) {
        hash = Integer.rotateLeft(hash * 0x9E3779B9, 13) + local;
      }
      return hash;
    }
  }

  final SecretValue secret;
  final Prefix root = new Prefix();
  private final CounterAbstraction population;
  private final long negligible;
  private final Budget budget;
  private Map<Particle, Particle> layer = new LinkedHashMap<>();

  /** Worlds with less than two to the minus so many bits are set aside. */
  OddsBounds(CounterAbstraction population, SecretValue secret, int bits, Budget budget) {
    this.population = population;
    this.secret = secret;
    this.negligible = CERTAIN >> bits;
    this.budget = budget;
    root.reached = CERTAIN;
    CounterAbstraction.Option start = population.start(secret);
    arrive(root, start, start.locals().toIntArray(), CERTAIN, null);
  }

  /** Takes one more step in every world. False once none is left. */
  boolean advance() {
    Collection<Particle> particles = layer.values();
    layer = new LinkedHashMap<>(2 * particles.size());
    for (Particle particle : particles) {
      if (particle.mass >= negligible) {
        spread(particle);
      }
    }
    return !layer.isEmpty();
  }

  private void spread(Particle particle) {
    int[] running = particle.running;
    int movers = 0;
    for (int at = 0; at < running.length; at += copies(running, at)) {
      List<CounterAbstraction.Option> options =
          population.options(particle.shared, running[at], running);
      if (!options.isEmpty() && !options.get(0).counts()) {
        take(particle, at, options.get(0), particle.mass);
        return;
      }
      movers += options.isEmpty() ? 0 : copies(running, at);
    }
    if (movers == 0) {
      particle.view.left += particle.mass;
    }
    for (int at = 0; at < running.length && movers > 0; at += copies(running, at)) {
      long share = particle.mass / movers * copies(running, at);
      for (CounterAbstraction.Option option :
          population.options(particle.shared, running[at], running)) {
        BigFraction chance = option.chance();
        take(
            particle,
            at,
            option,
            share / chance.getDenominatorAsLong() * chance.getNumeratorAsLong());
      }
    }
  }

  private static int copies(int[] running, int at) {
    int end = at;
    while (end < running.length && running[end] == running[at]) {
      end++;
    }
    return end - at;
  }

  private void take(Particle particle, int at, CounterAbstraction.Option option, long mass) {
    int[] running = particle.running;
    budget.spend(2 + running.length / 16);
    int[] next = new int[running.length - 1 + option.locals().size()];
    System.arraycopy(running, 0, next, 0, at);
    System.arraycopy(running, at + 1, next, at, running.length - at - 1);
    option.locals().getElements(0, next, running.length - 1, option.locals().size());
    arrive(
        particle.view,
        option,
        next,
        mass,
        new Trail(particle.trail, new CounterAbstraction.Pick(running[at], option)));
  }

  private void arrive(
      Prefix from,
      CounterAbstraction.Option option,
      int[] running,
      long mass,
      @Nullable Trail trail) {
    Prefix view = from;
    for (ViewEvent event : option.events()) {
      view = show(view, event, mass, trail);
    }
    if (option.stops() || running.length == 0) {
      view = option.stops() ? view : show(view, new ViewEvent.Finished(), mass, trail);
      view.left += mass;
      return;
    }
    Arrays.sort(running);
    Particle fresh = new Particle(view, option.shared(), running);
    Particle particle = Objects.requireNonNullElse(layer.putIfAbsent(fresh, fresh), fresh);
    particle.trail = particle.mass == 0 ? trail : particle.trail;
    particle.mass += mass;
  }

  private static Prefix show(Prefix view, ViewEvent event, long mass, @Nullable Trail trail) {
    view.left += mass;
    Prefix longer = view.next.computeIfAbsent(event, unused -> new Prefix());
    longer.trail = longer.reached == 0 ? trail : longer.trail;
    longer.reached += mass;
    return longer;
  }

  Run runTo(Prefix view) {
    Deque<CounterAbstraction.Pick> picks = new ArrayDeque<>();
    for (Trail trail = view.trail; trail != null; trail = trail.before) {
      picks.push(trail.pick);
    }
    return population.run(secret, List.copyOf(picks));
  }
}
