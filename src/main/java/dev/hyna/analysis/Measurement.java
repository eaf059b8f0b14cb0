package dev.hyna.analysis;

import dev.hyna.check.Scheduling;
import dev.hyna.check.measure.LeakMeter;
import dev.hyna.check.measure.Leakage;
import dev.hyna.explain.Wording;
import dev.hyna.policy.Problem;
import dev.hyna.program.Variable;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How much one input leaks.
 *
 * @param report the file, its diagnostics and its assumptions; without a leakage, also why not
 * @param observer with several levels, the one that learns most
 * @param leakage null after an error, or where not even bounds are known
 */
public record Measurement(Report report, @Nullable String observer, @Nullable Leakage leakage) {
  /**
   * What to measure.
   *
   * @param about the names of the secrets to guess; all if there are none
   */
  public record Request(boolean seesTime, Scheduling scheduling, List<String> about) {
    public static final Request USUAL = new Request(false, Scheduling.UNIFORM, List.of());
  }

  /** Never throws. The input must have been loaded under {@link Definition#PROBABILISTIC}. */
  public static Measurement of(Input input, Request request, Budget budget) {
    ReportBuilder builder = new ReportBuilder(input.name());
    return Supervisor.run(
        builder,
        budget,
        () -> measure(input, request, builder, budget),
        report -> new Measurement(report, null, null));
  }

  private static Measurement measure(
      Input input, Request request, ReportBuilder builder, Budget budget) throws InputException {
    List<Problem> problems = builder.loaded(Analysis.applicable(input.loading().load(budget)));
    Leakage most = null;
    String observer = null;
    for (Problem problem : problems) {

      String gap = problem.doubt().aboutProof();
      if (gap != null) {
        throw new GaveUp(GaveUp.Why.UNSUPPORTED, gap.replaceFirst("^no leak was found, but ", ""));
      }
    }
    List<Variable> secrets =
        problems.stream()
            .flatMap(problem -> LeakMeter.secrets(problem.program()).stream())
            .toList();

    for (String name : request.about()) {
      if (secrets.stream().noneMatch(secret -> isNamed(secret, name))) {
        List<String> names = secrets.stream().map(Variable::name).distinct().toList();
        throw Failure.USAGE.because(
            "--about names `" + name + "`, which is no secret of " + input.name(),
            names.isEmpty() ? "it has none" : "its secrets are " + Wording.list(names));
      }
    }
    BigFraction upper = BigFraction.ONE;
    String reason = null;
    for (Problem problem : problems) {
      Predicate<Variable> about =
          secret ->
              request.about().isEmpty()
                  || request.about().stream().anyMatch(name -> isNamed(secret, name));
      Leakage leakage =
          LeakMeter.measure(
              problem.program(), request.seesTime(), request.scheduling(), about, budget);
      if (leakage.most().compareTo(upper) > 0) {
        upper = leakage.most();
        reason = leakage.reason();
      }
      if (most == null || leakage.least().compareTo(most.least()) > 0) {
        most = leakage;
        observer = problems.size() == 1 ? null : problem.observer();
      }
    }
    return new Measurement(
        builder.report(budget.elapsed()),
        observer,
        most == null || most.most().equals(upper)
            ? most
            : new Leakage(most.prior(), most.least(), upper, null, reason, most.channel()));
  }

  /** A record's name stands for all its fields. */
  private static boolean isNamed(Variable secret, String name) {
    return secret.name().equals(name) || secret.name().startsWith(name + ".");
  }

  /** {@code measured}, {@code bounded}, {@code unknown} or {@code error}. */
  public String verdict() {
    return leakage == null ? report.verdict().word() : leakage.isExact() ? "measured" : "bounded";
  }

  /** Why there is no exact figure; null if there is one, or an error. */
  public @Nullable String reason() {
    return leakage == null ? report.reason() : leakage.reason();
  }

  /** Whether at most so many bits leak. With no limit, any figure or bound passes. */
  public Report.Status gate(@Nullable Double bits) {
    if (leakage == null) {
      return report.verdict();
    } else if (bits == null || leakage.bitsAtMost() <= bits) {
      return Report.Status.HOLDS;
    }
    return leakage.bitsAtLeast() > bits ? Report.Status.VIOLATED : Report.Status.UNKNOWN;
  }
}
