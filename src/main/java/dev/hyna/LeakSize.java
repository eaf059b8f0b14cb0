package dev.hyna;

import dev.hyna.analysis.Measurement;
import dev.hyna.analysis.Report;
import dev.hyna.check.measure.Leakage;
import dev.hyna.check.view.Fractions;
import dev.hyna.report.LeakText;
import dev.hyna.report.Style;
import dev.hyna.report.machine.Json;
import dev.hyna.report.machine.LeakJson;
import java.util.List;
import java.util.Optional;

/**
 * How much a program leaks, with all secrets equally likely: the result of {@code hyna measure}.
 */
public final class LeakSize {
  private final Measurement measurement;

  LeakSize(Measurement measurement) {
    this.measurement = measurement;
  }

  /**
   * Returns whether at most so many bits leak: {@link Verdict#HOLDS} or {@link Verdict#VIOLATED} if
   * the bounds tell, and otherwise {@link Verdict#UNKNOWN} or {@link Verdict#ERROR}.
   */
  public Verdict atMost(double bits) {
    Report.Status gate = measurement.gate(bits);
    return gate.isError() ? Verdict.ERROR : Verdict.valueOf(gate.name());
  }

  /** Returns a lower bound on the min-entropy leakage, which is 0 where nothing is known. */
  public double bitsAtLeast() {
    Leakage leakage = measurement.leakage();
    return leakage == null ? 0 : leakage.bitsAtLeast();
  }

  /** Returns an upper bound, which is infinite where nothing is known. */
  public double bitsAtMost() {
    Leakage leakage = measurement.leakage();
    return leakage == null ? Double.POSITIVE_INFINITY : leakage.bitsAtMost();
  }

  /**
   * Returns the exact factor by which one guess gets more likely, as in {@code 19/16}, if known.
   */
  public Optional<String> factor() {
    return Optional.ofNullable(measurement.leakage())
        .filter(Leakage::isExact)
        .map(leakage -> Fractions.exact(leakage.least()));
  }

  /** Returns the document of {@code hyna measure --format json}. */
  public String toJson() {
    return Json.results(List.of(measurement), LeakJson::write);
  }

  /** Returns the text of {@code hyna measure}. */
  @Override
  public String toString() {
    return LeakText.render(measurement, null, Style.PLAIN);
  }
}
