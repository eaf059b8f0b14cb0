package dev.hyna.check.logic;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Why a claim is false.
 *
 * @param runs a segment for each outer {@code forall} that takes part
 * @param failures atoms and inner quantifiers that are false on those, and so make the whole false
 */
record Refutation(Map<Claim.RunVariable, Segment> runs, List<Claim> failures) {
  /** Knows which claims are false, with the variables that it has bound so far. */
  interface Guide {
    boolean isFalse(Claim claim);

    /** Binds the variable of a false {@code forall} to a segment on which its body is false. */
    Segment bindCounterexample(Claim.Quantifier forall);
  }

  /** The refutation that has no run to show. */
  static Refutation bare(Claim failure) {
    return new Refutation(Map.of(), List.of(failure));
  }

  static Refutation of(Claim falseClaim, Guide guide) {
    if (falseClaim instanceof Claim.Quantifier forall
        && forall.universal()
        && forall.run().outermost()) {
      Segment segment = guide.bindCounterexample(forall);
      return all(
          List.of(
              new Refutation(Map.of(forall.run(), segment), List.of()), of(forall.body(), guide)));
    } else if (falseClaim instanceof Claim.Junction junction) {
      return junction.all()
          ? of(junction.members().stream().filter(guide::isFalse).findFirst().orElseThrow(), guide)
          : all(junction.members().stream().map(member -> of(member, guide)).toList());
    }
    return falseClaim instanceof Claim.Decided decided
        ? Objects.requireNonNull(decided.refutation())
        : bare(falseClaim);
  }

  /** Refutes the disjunction of what these refute. */
  static Refutation all(List<Refutation> refutations) {
    Map<Claim.RunVariable, Segment> runs = new LinkedHashMap<>();
    refutations.forEach(refutation -> runs.putAll(refutation.runs()));
    return new Refutation(
        runs,
        refutations.stream()
            .flatMap(refutation -> refutation.failures().stream())
            .distinct()
            .toList());
  }
}
