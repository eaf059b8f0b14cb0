package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.syntax.Errors;
import dev.hyna.frontend.hyn.syntax.HynError;
import dev.hyna.frontend.hyn.syntax.PolicyTerm;
import dev.hyna.frontend.hyn.syntax.Sign;
import dev.hyna.frontend.hyn.syntax.Term;
import dev.hyna.frontend.hyn.syntax.Words;
import dev.hyna.frontend.hyn.typed.LexicalScope;
import dev.hyna.frontend.hyn.typed.SizeMeter;
import dev.hyna.frontend.hyn.typed.TypeWording;
import dev.hyna.policy.Clock;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Part;
import dev.hyna.policy.Track;
import dev.hyna.source.Span;
import dev.hyna.source.Suggestions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the formula of a node and splits it into parts. A part with an error is reported and
 * replaced by {@code true}.
 */
final class Formulas {
  private static final Formula TRUE = new Formula.Truth(true);
  private static final int LONGEST_TEXT = 400;

  private final Errors errors;
  private final SizeMeter meter;
  private final LexicalScope scope;
  private final Tracks tracks;
  private final List<String> runs = new ArrayList<>();

  Formulas(LexicalScope scope, Tracks tracks, SizeMeter meter, Errors errors) {
    this.errors = errors;
    this.meter = meter;
    this.scope = scope;
    this.tracks = tracks;
  }

  /** A track that a built-in names twice is one part. */
  List<Part> parts(PolicyTerm formula) {
    List<Part> parts = new ArrayList<>();
    Set<String> builtIns = new HashSet<>();
    Deque<PolicyTerm> conjuncts = new ArrayDeque<>(List.of(formula));
    while (!conjuncts.isEmpty()) {
      PolicyTerm term = conjuncts.pop();
      if (term instanceof PolicyTerm.Group group) {
        conjuncts.push(group.inner());
      } else if (term instanceof PolicyTerm.Chain chain && chain.sign() == Sign.AND) {
        for (int i = chain.operands().size() - 1; i >= 0; i--) {
          conjuncts.push(chain.operands().get(i));
        }
      } else if (term instanceof PolicyTerm.Applied applied && formOf(applied) != null) {
        for (Formula.Determinism one : determinisms(applied)) {
          String text =
              nameOf(applied).equals("od_joint")
                  ? text(term)
                  : nameOf(applied) + "(" + one.track() + ")";
          if (builtIns.add(one.form() + " " + one.track())) {
            parts.add(Part.of(one, text, term.span()));
          }
        }
      } else if (term instanceof PolicyTerm.Applied applied && secrecyOf(applied) != null) {
        parts.add(Part.of(secrecy(applied), text(term), term.span()));
      } else if (!(term instanceof PolicyTerm.Truth truth && truth.value())) {
        parts.add(Part.of(formula(term), text(term), term.span()));
      }
    }
    return parts;
  }

  /** The source on one line, without its comments. */
  private static String text(PolicyTerm term) {
    String text = term.span().text();
    return Errors.shorten(
        text.indexOf('/') < 0 ? text : text.replaceAll("//[^\r\n]*|(?s)/\\*.*?\\*/", " "),
        LONGEST_TEXT);
  }

  private Formula formula(PolicyTerm written) {
    PolicyTerm term = written;
    while (term instanceof PolicyTerm.Group group) {
      term = group.inner();
    }
    meter.grow(1, term.span());
    if (term instanceof PolicyTerm.Truth truth) {
      return new Formula.Truth(truth.value());
    } else if (term instanceof PolicyTerm.Comparison comparison) {
      return comparison(comparison);
    } else if (term instanceof PolicyTerm.Applied applied) {
      return builtIn(applied);
    } else if (term instanceof PolicyTerm.Chain chain) {
      return chain(chain);
    } else if (term instanceof PolicyTerm.Quantified quantified) {
      return quantified(quantified);
    }
    meter.descend(1, term.span());
    Formula operand = formula(((PolicyTerm.Not) term).operand());
    meter.ascend(1);
    return new Formula.Not(operand);
  }

  private Formula quantified(PolicyTerm.Quantified quantified) {
    int outer = runs.size();
    meter.descend(quantified.runs().size(), quantified.span());
    Map<String, Span> declared = new HashMap<>();
    for (Term.Name run : quantified.runs()) {
      errors.isNew(run, declared);
      runs.add(run.text());
    }
    Formula formula = formula(quantified.body());
    while (runs.size() > outer) {
      String run = runs.remove(runs.size() - 1);
      formula =
          quantified.universal()
              ? new Formula.Forall(run, formula)
              : new Formula.Exists(run, formula);
    }
    meter.ascend(quantified.runs().size());
    return formula;
  }

  /** {@code a -> b -> c} is {@code !a || !b || c}, and the other connectives are associative. */
  private Formula chain(PolicyTerm.Chain chain) {
    int count = chain.operands().size();
    int depth = SizeMeter.balancedDepth(count);
    int levels = chain.sign() == Sign.BOTH_WAYS ? 3 * depth : depth;
    meter.descend(levels, chain.span());
    long before = meter.size();
    List<Formula> operands = new ArrayList<>();
    for (PolicyTerm term : chain.operands()) {
      Formula operand = formula(term);
      operands.add(
          chain.sign() == Sign.IMPLIES && operands.size() < count - 1
              ? new Formula.Not(operand)
              : operand);
    }
    if (chain.sign() == Sign.BOTH_WAYS) {
      // Each level of equivalence spells its operands twice.
      meter.grow((meter.size() - before) * ((1L << depth) - 1), chain.span());
    }
    meter.ascend(levels);
    return join(chain.sign(), operands);
  }

  private static Formula join(Sign sign, List<? extends Formula> operands) {
    if (operands.size() <= 1) {
      return operands.isEmpty() ? TRUE : operands.get(0);
    }
    int half = (operands.size() + 1) / 2;
    Formula left = join(sign, operands.subList(0, half));
    Formula right = join(sign, operands.subList(half, operands.size()));
    return switch (sign) {
      case AND -> new Formula.And(left, right);
      case BOTH_WAYS ->
          new Formula.And(
              new Formula.Or(new Formula.Not(left), right),
              new Formula.Or(new Formula.Not(right), left));
      default -> new Formula.Or(left, right);
    };
  }

  private Formula comparison(PolicyTerm.Comparison comparison) {
    Formula.Word left = word(comparison.left());
    Formula.Word right = word(comparison.right());
    if (left == null || right == null) {
      return TRUE;
    }
    if (!Tracks.sameKind(left.track(), right.track())) {
      errors.add(
          HynError.TYPE_MISMATCH,
          comparison.span(),
          Errors.quote(left.track().toString())
              + " is "
              + TypeWording.describe(left.track())
              + " and "
              + Errors.quote(right.track().toString())
              + " is "
              + TypeWording.describe(right.track())
              + ", so their words cannot be compared");
    }
    return switch (comparison.sign()) {
      case LESS_OR_EQUAL -> new Formula.Prefix(left, right);
      case GREATER_OR_EQUAL -> new Formula.Prefix(right, left);
      case EQUAL -> new Formula.Equal(left, right);
      case NOT_EQUAL -> new Formula.Not(new Formula.Equal(left, right));
      default -> new Formula.Or(new Formula.Prefix(left, right), new Formula.Prefix(right, left));
    };
  }

  private Formula.@Nullable Word word(PolicyTerm.Applied applied) {
    Track track = tracks.whole(applied.head());
    String run = run(applied);
    return track == null || run == null ? null : new Formula.Word(track, run);
  }

  private @Nullable String run(PolicyTerm.Applied applied) {
    List<PolicyTerm.TrackTerm> arguments = applied.arguments();
    Term.Name name = arguments.size() == 1 ? arguments.get(0).name() : null;
    if (name == null) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          applied.span(),
          applied.span().quoted() + " must name exactly one run",
          "write it like " + Errors.quote(applied.head().span().text() + "(p)"));
      return null;
    }
    if (!runs.contains(name.text())) {

      errors.add(
          HynError.UNKNOWN_NAME,
          name.span(),
          "no quantifier introduces the run " + name.quoted(),
          Suggestions.didYouMean(
              name.text(),
              runs,
              "put "
                  + Errors.quote("forall " + name.text() + ".")
                  + " or "
                  + Errors.quote("exists " + name.text() + ".")
                  + " before it"));
      return null;
    }
    return name.text();
  }

  private Formula builtIn(PolicyTerm.Applied applied) {
    String name = nameOf(applied);
    if (formOf(applied) != null) {
      return join(Sign.AND, determinisms(applied));
    }
    if (secrecyOf(applied) != null) {
      errors.add(
          HynError.MISPLACED,
          applied.span(),
          Errors.quote(name) + " cannot stand inside another formula",
          "join it to the rest of the node with `&&`");
      return TRUE;
    }
    if (name.equals("independent")) {
      return independent(applied);
    }
    if (name.equals("done")) {
      String run = run(applied);
      return run == null ? TRUE : new Formula.Done(run);
    }
    if (name.isEmpty() || scope.peek(name) != null) {
      errors.add(
          HynError.TYPE_MISMATCH,
          applied.span(),
          applied.span().quoted() + " is a word, not a formula",
          "compare it with another word, using `<=`, `==`, `!=` or `~`");
    } else {

      errors.add(
          HynError.UNKNOWN_NAME,
          applied.head().span(),
          "there is no built-in formula " + Errors.quote(name),
          Suggestions.didYouMean(
              name, Words.FORMULAS, "the built-ins are " + String.join(", ", Words.FORMULAS)));
    }
    return TRUE;
  }

  private static @Nullable Definition secrecyOf(PolicyTerm.Applied applied) {
    Definition definition = Definition.named(nameOf(applied));
    return definition == Definition.POSSIBILISTIC || definition == Definition.PROBABILISTIC
        ? definition
        : null;
  }

  private Formula secrecy(PolicyTerm.Applied applied) {
    requireArguments(applied);
    Set<Track> seen = new LinkedHashSet<>();
    Clock clock = Clock.NONE;
    for (PolicyTerm.TrackTerm argument : applied.arguments()) {
      switch (argument.name() == null ? "" : argument.name().text()) {
        case "@control" -> clock = Clock.CONTROL;
        case "@time" -> clock = clock == Clock.NONE ? Clock.TIME : clock;
        default -> seen.addAll(tracks.each(argument));
      }
    }
    return new Formula.Secrecy(
        Objects.requireNonNull(secrecyOf(applied)), List.copyOf(seen), clock);
  }

  private boolean requireArguments(PolicyTerm.Applied applied) {
    if (applied.arguments().isEmpty()) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          applied.span(),
          applied.span().quoted() + " watches nothing",
          "name at least one variable or channel");
    }
    return !applied.arguments().isEmpty();
  }

  private Formula independent(PolicyTerm.Applied applied) {
    if (applied.arguments().size() != 2) {
      errors.add(
          HynError.WRONG_ARGUMENTS,
          applied.span(),
          "`independent` takes two tracks",
          "group several in a tuple, as in `independent([h, k], l)`");
      return TRUE;
    }
    Track s = tracks.whole(applied.arguments().get(0));
    Track t = tracks.whole(applied.arguments().get(1));
    if (s == null || t == null) {
      return TRUE;
    }
    Formula both =
        new Formula.And(
            new Formula.Prefix(new Formula.Word(s, "p"), new Formula.Word(s, "r")),
            new Formula.Prefix(new Formula.Word(t, "q"), new Formula.Word(t, "r")));
    return new Formula.Forall("p", new Formula.Forall("q", new Formula.Exists("r", both)));
  }

  private List<Formula.Determinism> determinisms(PolicyTerm.Applied applied) {
    Formula.Form form = Objects.requireNonNull(formOf(applied));
    List<Track> watched = new ArrayList<>();
    if (requireArguments(applied) && nameOf(applied).equals("od_joint")) {
      Track tuple = tracks.tuple(applied.arguments(), applied.span());
      if (tuple != null) {
        watched.add(tuple);
      }
    } else {
      for (PolicyTerm.TrackTerm argument : applied.arguments()) {
        watched.addAll(tracks.each(argument));
      }
    }
    List<Formula.Determinism> determinisms = new ArrayList<>();
    for (Track track : watched) {
      determinisms.add(new Formula.Determinism(form, track));
    }
    return determinisms;
  }

  /** The arguments of a built-in that are tracks. */
  static List<PolicyTerm.TrackTerm> tracksOf(PolicyTerm.Applied builtIn) {
    return nameOf(builtIn).equals("done") ? List.of() : builtIn.arguments();
  }

  /** Empty where the head is an element or a tuple. */
  private static String nameOf(PolicyTerm.Applied applied) {
    Term.Name name = applied.head().name();
    return name == null ? "" : name.text();
  }

  private static Formula.@Nullable Form formOf(PolicyTerm.Applied applied) {
    return switch (nameOf(applied)) {
      case "od", "od_joint" -> Formula.Form.OD;
      case "od_strict" -> Formula.Form.STRICT;
      case "noninterference" -> Formula.Form.NONINTERFERENCE;
      default -> null;
    };
  }
}
