package dev.hyna.check.secrecy;

import dev.hyna.check.Scheduling;
import dev.hyna.check.Statistics;
import dev.hyna.check.Violation;
import dev.hyna.check.influence.Independence;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.check.view.DrawCount;
import dev.hyna.check.view.SecretClasses;
import dev.hyna.check.view.SecretSpace;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.StreamLengths;
import dev.hyna.check.view.ViewChain;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.policy.Clock;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides {@code possibilistic} or {@code probabilistic}, cheapest way first: a proof from the
 * program's text, then a few likely secrets, which can only refute, and then all secrets.
 */
final class ViewDecider {
  /** So many secrets are listed without trying a few first. */
  private static final int FEW = 16;

  /** More secrets are split into classes, if that can be done. */
  private static final int MANY = 1024;

  private static final long WORK_FOR_CLASSES = 5_000_000;
  private static final int FEW_THREADS = 7;
  private static final long WORK_FOR_BOUNDS = 80_000_000;
  private static final long SHORT_TRY = 3_000_000;
  private static final long FIRST_TRY = 100_000;
  private static final long SECOND_TRY = 15_000_000;
  private static final long LONGER_STREAMS = 20_000_000;

  private final ViewedProgram viewed;
  private final Budget budget;
  private final Consumer<Statistics> statistics;

  ViewDecider(ViewedProgram viewed, Budget budget, Consumer<Statistics> statistics) {
    this.viewed = viewed;
    this.budget = budget;
    this.statistics = statistics;
  }

  /**
   * Null if the built-in holds.
   *
   * @throws GaveUp where it is neither proved nor refuted
   */
  @Nullable Violation refute() {

    if (viewed.isReduced() && Independence.proves(viewed, true, budget)) {
      statistics.accept(Independence.STATISTICS);
      return null;
    }
    Violation violation = sample(FIRST_TRY);
    if (violation == null && viewed.isReduced() && isWide() && holdsUntimed()) {
      return null;
    }
    if (violation == null && viewed.isReduced() && DrawCount.applies(viewed)) {
      violation =
          budget.attempt(SHORT_TRY, share -> new WideDraws(viewed, share).among(likelySecrets()));
    }
    int threads = viewed.program().threads().size();
    if (violation == null && threads > 2 && viewed.isReduced() && viewed.threadsAreAnonymous()) {
      Optional<Violation> listed =
          threads > FEW_THREADS
              ? null
              : budget.attempt(SHORT_TRY, share -> Optional.ofNullable(decide(share)));
      if (listed != null) {
        return listed.orElse(null);
      }
      violation = bound();
    }
    try {
      return violation != null ? violation : decide(budget);
    } catch (GaveUp e) {
      violation = e.isRefusal() ? sample(SECOND_TRY) : null;
      if (violation == null) {
        throw e;
      }
      return violation;
    }
  }

  private List<SecretValue> likelySecrets() {
    return SecretSpace.endless(viewed, 2).sample(viewed.likelyNumbers());
  }

  private boolean isWide() {
    return SecretSpace.endless(viewed, 1).size().compareTo(BigInteger.valueOf(MANY)) > 0;
  }

  /**
   * Tries a proof on the sliced program, which may have lost the secret. Slicing changes odds, but
   * keeps which views are possible, and which events are certain.
   */
  boolean holdsUntimed() {
    Viewer viewer = viewed.viewer();
    return viewer.clock() == Clock.NONE
        && viewed.scheduling() == Scheduling.UNIFORM
        && Boolean.TRUE.equals(budget.attempt(SHORT_TRY, this::holdsOfTheSlice));
  }

  private boolean holdsOfTheSlice(Budget share) {
    Viewer viewer = viewed.viewer();
    Program program = Reduction.of(viewed.program(), viewer.tracks(), share).program();
    ViewedProgram sliced = new ViewedProgram(program, viewer, Scheduling.UNIFORM, true, share);
    statistics.accept(new Statistics("views", BigInteger.ZERO, 0));
    // Slicing a read away would shift the stream under the later ones.
    return (viewer.definition().needsOdds() || !StreamLengths.areReadOnce(viewed))
        ? UnboundedStreams.proves(sliced, viewer.definition().needsOdds(), share)
        : new ViewSearch(new ViewChain(sliced, List.of(), share))
                .among(SecretSpace.endless(sliced, 1).all(share))
            == null;
  }

  /**
   * Tries to refute by bounds on the odds, since with many threads even two secrets have too many
   * worlds to list.
   */
  private @Nullable Violation bound() {
    statistics.accept(new Statistics("bounds", BigInteger.ZERO, 0));
    return viewed.viewer().definition().needsOdds()
        ? budget.attempt(
            WORK_FOR_BOUNDS, share -> new BoundsComparison(viewed, share).among(likelySecrets()))
        : budget.attempt(
            SHORT_TRY,
            share -> new BoundsComparison(viewed, share).impossibleEvent(likelySecrets()));
  }

  private @Nullable Violation decide(Budget share) {
    if (viewed.isReduced() && isWide()) {
      List<BigInteger> sample = viewed.hasWideInput() ? viewed.likelyNumbers() : List.of();
      List<SecretValue> members =
          share.attempt(
              WORK_FOR_CLASSES,
              part ->
                  SecretClasses.of(viewed, sample, part).stream()
                      .map(SecretClasses.Member::secret)
                      .toList());
      Violation violation = members == null ? null : search(members, sample, share);
      if (violation != null || (members != null && sample.isEmpty())) {
        return violation;
      }
    }
    Map<Variable, Integer> lengths = StreamLengths.of(viewed, viewed.streams(), share);
    if (lengths != null) {
      return search(new SecretSpace(viewed, lengths).all(share), List.of(), share);
    } else if (UnboundedStreams.proves(viewed, false, share)) {
      return null;
    }
    Budget limited = share.limitedTo(LONGER_STREAMS);
    int length = 1;
    try {
      for (; ; length++) {
        Violation violation =
            search(SecretSpace.endless(viewed, length).all(limited), List.of(), limited);
        if (violation != null) {
          return violation;
        }
      }
    } catch (GaveUp e) {
      share.poll();
      throw new GaveUp(
          GaveUp.Why.WORK,
          "`"
              + viewed.streams().get(0)
              + "` is read without bound; no leak shows in the first "
              + (length - 1)
              + " reads, and there is no proof for all");
    }
  }

  /**
   * Compares the default secret with each of a few others, with so much work for each pair. A
   * release may set the default apart from all of them, so in the end those that were cheap are
   * compared with each other.
   */
  private @Nullable Violation sample(long work) {
    List<BigInteger> numbers = viewed.likelyNumbers();
    boolean hasInputs =
        viewed.program().steps().stream().anyMatch(step -> step.read() != null && step.acts());
    // A row of inputs multiplies the views, so they are all zero at first.
    Violation violation = hasInputs ? sample(work, numbers.subList(0, 1)) : null;
    return violation == null ? sample(work, numbers) : violation;
  }

  private @Nullable Violation sample(long work, List<BigInteger> inputs) {
    List<BigInteger> numbers = viewed.likelyNumbers();
    SecretSpace space = SecretSpace.endless(viewed, 2);
    boolean isNarrow =
        work == FIRST_TRY
            && space.size().compareTo(BigInteger.valueOf(FEW)) <= 0
            && viewed.program().steps().stream()
                .map(Step::input)
                .allMatch(input -> input == null || input.variable().type().bits() <= 4);
    List<SecretValue> secrets = isNarrow ? List.of() : space.sample(numbers);
    List<SecretValue> cheap = new ArrayList<>(secrets.stream().limit(1).toList());
    Budget all = budget.limitedTo(work == FIRST_TRY ? 10 * work : 2 * work);
    for (int i = 1; i <= secrets.size() && all.workLeft() > 0; i++) {
      try {
        List<SecretValue> tried =
            i < secrets.size() ? List.of(secrets.get(0), secrets.get(i)) : cheap;
        Violation violation = search(tried, inputs, all.limitedTo(work));
        if (violation != null) {
          return violation;
        }
        cheap.add(secrets.get(i % secrets.size()));
      } catch (GaveUp e) {
        budget.poll();
      }
    }
    return null;
  }

  private @Nullable Violation search(
      List<SecretValue> secrets, List<BigInteger> sample, Budget share) {
    ViewChain chain = new ViewChain(viewed, sample, share);
    Distinction distinction = new ViewSearch(chain).among(secrets);
    statistics.accept(new Statistics("views", BigInteger.valueOf(chain.size()), 0));
    return distinction == null
        ? null
        : DistinctionText.violation(
            distinction,
            viewed,
            new WitnessRuns(new ViewChain(viewed, sample, budget)).of(distinction));
  }
}
