package dev.hyna.check.logic;

import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A part made ready for checking.
 *
 * @param written its formula as a claim
 * @param narrowed the same with its quantifiers pushed inward
 * @param tables what {@link #table} has worked out, which is the same on every slice
 */
record PreparedFormula(
    Part part,
    List<Track> tracks,
    Claim written,
    Claim narrowed,
    boolean hasExists,
    Map<Claim, Optional<PairTable>> tables) {
  static PreparedFormula of(Part part, Budget budget) {
    List<Track> tracks = part.formula().tracks();
    Claim written = Normalizer.normalize(part.formula(), budget);
    Claim narrowed = new Miniscoping(tracks.size(), budget).narrow(written);
    return new PreparedFormula(
        part,
        tracks,
        written,
        narrowed,
        !narrowed.quantifiers().stream().allMatch(Claim.Quantifier::universal),
        new HashMap<>());
  }

  @Nullable PairTable table(Claim.Quantifier forall) {
    return tables
        .computeIfAbsent(forall, unused -> Optional.ofNullable(PairTable.of(forall, tracks.size())))
        .orElse(null);
  }

  /** See {@link Normalizer#hereditary}. */
  Claim hereditary(Budget budget) {
    return new Miniscoping(tracks.size(), budget)
        .narrow(Normalizer.hereditary(part.formula(), budget));
  }

  /**
   * The variables that a finding shows: the outermost ones, of a conjunction only those in the
   * conjunct that was refuted.
   */
  List<Claim.RunVariable> shown(Refutation refutation) {
    return shown(written, refutation.runs().keySet());
  }

  private static List<Claim.RunVariable> shown(Claim claim, Set<Claim.RunVariable> refuting) {
    List<Claim.RunVariable> shown = new ArrayList<>();
    if (claim instanceof Claim.Quantifier forall && forall.run().outermost()) {
      shown.add(forall.run());
      shown.addAll(shown(forall.body(), refuting));
    } else if (claim instanceof Claim.Junction junction) {
      for (Claim member : junction.members()) {
        List<Claim.RunVariable> own = shown(member, refuting);
        if (!junction.all() || !Collections.disjoint(own, refuting)) {
          shown.addAll(own);
        }
      }
    }
    return shown;
  }
}
