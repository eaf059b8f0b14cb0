package dev.hyna.check.measure;

import dev.hyna.check.Scheduling;
import dev.hyna.check.influence.Independence;
import dev.hyna.check.view.Belief;
import dev.hyna.check.view.ChainState;
import dev.hyna.check.view.SecretClasses;
import dev.hyna.check.view.SecretSpace;
import dev.hyna.check.view.SecretValue;
import dev.hyna.check.view.StreamLengths;
import dev.hyna.check.view.ViewChain;
import dev.hyna.check.view.ViewedProgram;
import dev.hyna.check.view.Viewer;
import dev.hyna.policy.Definition;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** The entry to measuring. It tries the ways that apply, cheapest first, until one is exact. */
public final class LeakMeter {
  /** So many secrets are listed without first trying to treat them in sets. */
  private static final int FEW = 1024;

  private static final long WORK_FOR_CLASSES = 3_000_000;
  private static final long WORK_FOR_TABLE = 3_000_000;

  /** For each way, unless the user has given a time limit. */
  private static final long USUAL_WORK = 40_000_000;

  /** For solving what was listed before the time ran out. */
  private static final Duration OVERTIME = Duration.ofSeconds(3);

  private final ViewedProgram viewed;
  private final Program program;
  private final Predicate<Variable> isGuessed;
  private final boolean guessesAll;
  private final Budget budget;
  private final long work;
  private @Nullable Leakage best;
  private String reason = "the secret is too wide to list";

  private LeakMeter(ViewedProgram viewed, Predicate<Variable> isGuessed, long work, Budget budget) {
    this.program = viewed.program();
    this.viewed = viewed;
    this.isGuessed = isGuessed;
    this.guessesAll = secrets(program).stream().allMatch(isGuessed);
    this.budget = budget;
    this.work = work;
  }

  /** The variables that make up the secret. */
  public static List<Variable> secrets(Program program) {
    Stream<Variable> read =
        program.steps().stream()
            .filter(Step::readsSecret)
            .map(step -> Objects.requireNonNull(step.input()).variable());
    return Stream.concat(program.arbitrary().stream(), read).distinct().toList();
  }

  /**
   * The program must have odds: see {@link Applicability}.
   *
   * @throws GaveUp where not even bounds are known
   */
  public static Leakage measure(
      Program program,
      boolean seesTime,
      Scheduling scheduling,
      Predicate<Variable> isGuessed,
      Budget budget) {
    long work = Math.min(budget.workLeft() / 3, (budget.hasTimeout() ? 50 : 1) * USUAL_WORK);
    Viewer viewer = Viewer.of(seesTime ? Definition.TIMING : Definition.PROBABILISTIC, program);
    return new LeakMeter(
            new ViewedProgram(program, viewer, scheduling, true, budget), isGuessed, work, budget)
        .measure();
  }

  private Leakage measure() {
    viewed.requireOnlySecretsVary();
    boolean isIndependent = Independence.proves(viewed, false, budget);
    Map<Variable, Integer> reads;
    try {
      reads = readCounts();
    } catch (GaveUp e) {
      if (e.isFinal() || !guessesAll || !ViewCount.applies(viewed)) {
        throw e;
      }
      // Counting views finds out by itself how often wide secrets are read.
      return new ViewCount(viewed, budget.limitedTo(work))
          .measure()
          .widenedBy(unusedValues(new SecretSpace(viewed, Map.of()), Map.of()));
    }
    SecretSpace space = new SecretSpace(viewed, usedOf(reads));
    BigInteger unused = unusedValues(space, reads);
    boolean isFew = space.size().compareTo(BigInteger.valueOf(FEW)) <= 0;
    if (isIndependent && !isFew && program.initially().is(true)) {
      BigFraction prior = BigFraction.of(BigInteger.ONE, guessable(reads));
      return new Leakage(prior, BigFraction.ONE, BigFraction.ONE, 0.0, null, null);
    }
    List<Supplier<Leakage>> ways = new ArrayList<>();
    if (isFew && !viewed.hasWideInput()) {
      ways.add(() -> play(listed(space), List.of()));
    }
    if (guessesAll) {
      if (!isFew && !viewed.hasWideInput()) {
        ways.add(
            () ->
                play(
                    SecretClasses.of(
                        viewed, List.of(), budget.limitedTo(Math.min(work, WORK_FOR_CLASSES))),
                    List.of()));
      }
      if (ViewCount.applies(viewed)) {
        ways.add(() -> new ViewCount(viewed, budget.limitedTo(work)).measure());
      }
    }
    if (space.isListable() && !(isFew && !viewed.hasWideInput())) {
      ways.add(() -> play(listed(space), List.of()));
    }
    if (guessesAll && viewed.hasWideInput()) {
      List<BigInteger> sample = viewed.likelyNumbers();
      ways.add(() -> play(SecretClasses.of(viewed, sample, budget.limitedTo(work)), sample));
    }
    for (Supplier<Leakage> way : ways) {
      if ((best == null || !best.isExact()) && budget.ended() == null) {
        attempt(way);
      }
    }
    if (best != null) {
      return withBestInputs(best).widenedBy(unused);
    } else if (!program.initially().is(true)) {
      throw new GaveUp(GaveUp.Why.WORK, reason);
    }
    BigInteger all = guessable(reads);
    BigFraction most = BigFraction.of(all.divide(unused));
    BigFraction least = guessesAll ? factorOfSome(space) : BigFraction.ONE;
    return new Leakage(
        BigFraction.of(BigInteger.ONE, all),
        least,
        most,
        null,
        least.equals(most) ? null : reason,
        null);
  }

  /**
   * Adds a table of views, which counting does not give. It is that of a few likely inputs, if they
   * reach the counted factor and so are best.
   */
  private Leakage withBestInputs(Leakage counted) {
    if (counted.channel() != null || !counted.isExact() || !viewed.hasWideInput()) {
      return counted;
    }
    try {
      List<BigInteger> sample = viewed.likelyNumbers().subList(0, 4);
      Leakage played =
          play(SecretClasses.of(viewed, sample, budget.limitedTo(WORK_FOR_CLASSES / 3)), sample);
      return played.least().equals(counted.least())
          ? new Leakage(
              counted.prior(),
              counted.least(),
              counted.most(),
              counted.shannonBits(),
              null,
              played.channel())
          : counted;
    } catch (GaveUp e) {
      return counted;
    }
  }

  /** The factor among a few secrets is a lower bound on that among all. */
  private BigFraction factorOfSome(SecretSpace space) {
    List<BigInteger> sample = viewed.likelyNumbers().subList(0, 4);
    try {
      ViewChain chain = new ViewChain(viewed, sample, budget.limitedTo(WORK_FOR_CLASSES));
      GuessingGame game =
          new GuessingGame(chain, guesses(eachByItself(space.sample(sample)), chain));
      game.solve(budget);
      return game.leakage(null, budget).least();
    } catch (GaveUp e) {
      return BigFraction.ONE;
    }
  }

  /** Keeps the tightest bounds. */
  private void attempt(Supplier<Leakage> way) {
    try {
      Leakage found = way.get();
      if (best == null
          || found.isExact()
          || found.most().divide(found.least()).compareTo(best.most().divide(best.least())) < 0) {
        best = found;
      }
    } catch (GaveUp e) {
      if (e.why() == GaveUp.Why.CANCELLED) {
        throw e;
      }
      reason = e.why() == GaveUp.Why.WORK ? "there are too many worlds to list" : e.reason();
    }
  }

  /** How often each secret variable can be read. One that matters to nothing may go without. */
  private Map<Variable, Integer> readCounts() {
    Map<Variable, Integer> reads = new LinkedHashMap<>();
    for (Variable variable : secrets(program)) {
      if (program.steps().stream()
          .anyMatch(
              step ->
                  step.readsSecret()
                      && Objects.requireNonNull(step.input()).variable().equals(variable))) {
        Map<Variable, Integer> own =
            StreamLengths.of(viewed, List.of(variable), budget.limitedTo(work));
        if (own != null) {
          reads.putAll(own);
        } else if (viewed.streams().contains(variable)) {
          throw new GaveUp(
              GaveUp.Why.UNSUPPORTED,
              "`" + variable + "` is read without bound, so the secret has no size");
        }
      }
    }
    return reads;
  }

  private Map<Variable, Integer> usedOf(Map<Variable, Integer> reads) {
    Map<Variable, Integer> used = new LinkedHashMap<>(reads);
    used.keySet().retainAll(viewed.streams());
    return used;
  }

  /** The number of values of the parts to guess that matter to nothing. */
  private BigInteger unusedValues(SecretSpace space, Map<Variable, Integer> reads) {
    Set<Cell> used = Set.copyOf(space.cells());
    return values(
        cell -> !used.contains(cell), reads, variable -> !viewed.streams().contains(variable));
  }

  private BigInteger guessable(Map<Variable, Integer> reads) {
    return values(cell -> true, reads, variable -> true);
  }

  private BigInteger values(
      Predicate<Cell> cells, Map<Variable, Integer> reads, Predicate<Variable> streams) {
    BigInteger values = BigInteger.ONE;
    for (Variable variable : secrets(program)) {
      long initial =
          program.arbitrary().contains(variable)
              ? variable.cells().stream().filter(cells).count()
              : 0;
      int drawn = streams.test(variable) ? reads.getOrDefault(variable, 0) : 0;
      values =
          isGuessed.test(variable)
              ? values.multiply(variable.type().size().pow((int) initial + drawn))
              : values;
    }
    return values;
  }

  private List<SecretClasses.Member> listed(SecretSpace space) {
    return eachByItself(space.all(budget.limitedTo(work)));
  }

  private static List<SecretClasses.Member> eachByItself(List<SecretValue> secrets) {
    return secrets.stream()
        .map(secret -> new SecretClasses.Member(secret, BigInteger.ONE))
        .toList();
  }

  /**
   * With a sample of the inputs, the observer plays below its best, so only the lower bound holds.
   */
  private Leakage play(List<SecretClasses.Member> members, List<BigInteger> sample) {
    ViewChain chain = new ViewChain(viewed, sample, budget.limitedTo(work));
    List<Hypothesis> guesses = guesses(members, chain);
    GuessingGame game = new GuessingGame(chain, guesses);
    Budget overtime = budget.ended() == null ? budget : budget.overtime(OVERTIME);
    game.solve(overtime);
    ViewChain fresh = new ViewChain(viewed, sample, overtime.limitedTo(WORK_FOR_TABLE));
    Leakage leakage = game.leakage(ViewListing.of(game, fresh, guesses(members, fresh)), overtime);
    BigFraction all = leakage.prior().reciprocal();
    return sample.isEmpty() || leakage.least().equals(all)
        ? leakage
        : new Leakage(
            leakage.prior(),
            leakage.least(),
            all,
            null,
            "an input has too many values to try them all",
            leakage.channel());
  }

  private List<Hypothesis> guesses(List<SecretClasses.Member> members, ViewChain chain) {
    BigInteger total =
        members.stream().map(SecretClasses.Member::count).reduce(BigInteger.ZERO, BigInteger::add);
    BigFraction each = BigFraction.of(BigInteger.ONE, total);
    Map<String, Map<ChainState, BigFraction>> starts = new LinkedHashMap<>();
    Map<String, BigInteger> counts = new HashMap<>();
    for (SecretClasses.Member member : members) {
      String label =
          member.secret().only(isGuessed)
              + (member.count().equals(BigInteger.ONE) ? "" : " or the like");
      starts
          .computeIfAbsent(label, unused -> new LinkedHashMap<>())
          .merge(chain.start(member.secret()), each, BigFraction::add);
      counts.put(label, member.count());
    }
    return starts.entrySet().stream()
        .map(
            entry ->
                new Hypothesis(
                    entry.getKey().isEmpty() ? "any" : entry.getKey(),
                    Objects.requireNonNull(counts.get(entry.getKey())),
                    new Belief(entry.getValue())))
        .toList();
  }
}
