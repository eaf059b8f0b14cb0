package dev.hyna.check.logic;

import dev.hyna.check.logic.Claim.RunVariable;
import dev.hyna.check.logic.Claim.Word;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Pushes quantifiers inward, so that each reads as few tracks as it can. It relies on a slice never
 * being empty. The comments speak of {@code forall}; for {@code exists}, conjunction and
 * disjunction change places.
 */
final class Miniscoping {
  private static final int MOST_CLAUSES = 256;

  private final int doneTrack;
  private final Budget budget;

  Miniscoping(int doneTrack, Budget budget) {
    this.doneTrack = doneTrack;
    this.budget = budget;
  }

  Claim narrow(Claim claim) {
    if (claim instanceof Claim.Junction junction) {
      return Claim.junction(junction.all(), junction.members().stream().map(this::narrow).toList());
    }
    return claim instanceof Claim.Quantifier quantifier
        ? bind(quantifier.universal(), quantifier.run(), narrow(quantifier.body()))
        : claim;
  }

  /**
   * Conjuncts that read the same words stay under one quantifier, where {@link PairTable} can
   * recognize them.
   */
  private Claim bind(boolean all, RunVariable run, Claim body) {
    List<Claim> parts = new ArrayList<>();
    Map<Set<Word>, List<Claim>> groups = new LinkedHashMap<>();
    for (Claim conjunct : body.split(all)) {
      for (Claim clause : separated(all, conjunct)) {
        if (clause.mentions(run)) {
          groups.computeIfAbsent(compared(clause), words -> new ArrayList<>()).add(clause);
        } else {
          parts.add(clause);
        }
      }
    }
    for (List<Claim> group : groups.values()) {
      parts.add(
          group.size() == 1
              ? bindClause(all, run, group.get(0))
              : Claim.quantified(all, run, Claim.junction(all, group)));
    }
    return Claim.junction(all, parts);
  }

  /** The disjuncts that do not mention the run move out. */
  private Claim bindClause(boolean all, RunVariable run, Claim clause) {
    Map<Boolean, List<Claim>> mentioning =
        clause.split(!all).stream()
            .collect(Collectors.partitioningBy(member -> member.mentions(run)));
    List<Claim> outside = new ArrayList<>(Objects.requireNonNull(mentioning.get(false)));
    Claim inside = Claim.junction(!all, Objects.requireNonNull(mentioning.get(true)));
    outside.add(outside.isEmpty() ? Claim.quantified(all, run, inside) : bind(all, run, inside));
    return Claim.junction(!all, outside);
  }

  /**
   * The conjunctive normal form, if some run reads several tracks and the clauses do not all read
   * the same.
   */
  private List<Claim> separated(boolean all, Claim claim) {
    Set<Word> words = compared(claim);
    boolean readsSeveral = words.stream().map(Word::run).distinct().count() < words.size();
    List<Claim> clauses = readsSeveral ? clauses(all, claim) : null;
    return clauses != null && clauses.stream().anyMatch(clause -> !compared(clause).equals(words))
        ? clauses
        : List.of(claim);
  }

  /** Null where there would be too many. */
  private @Nullable List<Claim> clauses(boolean all, Claim claim) {
    if (!(claim instanceof Claim.Junction junction)) {
      return List.of(claim);
    }
    List<Claim> clauses = junction.all() == all ? List.of() : List.of(new Claim.Constant(!all));
    for (Claim member : junction.members()) {
      List<Claim> own = clauses(all, member);
      if (own == null) {
        return null;
      }
      clauses =
          junction.all() == all
              ? Stream.concat(clauses.stream(), own.stream()).toList()
              : clauses.stream()
                  .flatMap(
                      left -> own.stream().map(right -> Claim.junction(!all, List.of(left, right))))
                  .toList();
      if (clauses.size() > MOST_CLAUSES) {
        return null;
      }
    }
    return clauses;
  }

  /** Whether a run is done adds no lag, so it is no reason to split. */
  private Set<Word> compared(Claim claim) {
    Set<Word> words = claim.words();
    budget.spend(10L * words.size());
    words.removeIf(word -> word.track() == doneTrack);
    return words;
  }
}
