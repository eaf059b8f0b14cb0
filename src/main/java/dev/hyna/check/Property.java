package dev.hyna.check;

import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a node of a policy demands, and that is proved or refuted alone. The default
 * policy of a program with the public variable {@code l} has two: {@code noninterference(l)}, and
 * that the actions are deterministic.
 *
 * <p>Each kind says what a {@link Violation} of it shows, and what a reduction must preserve.
 */
public sealed interface Property {
  /** What a reduced program must have in common with the whole one. */
  enum Preserved {
    /** The actions, and the words that the tracks spell. All reductions keep these. */
    WORDS,
    /** Also how many steps each run takes, and so how likely each schedule is. */
    STEPS
  }

  PolicyAutomaton policy();

  Hypernode node();

  /** Null for the actions rule, which no formula states. */
  @Nullable Part part();

  Preserved preserved();

  boolean isRefutedBy(Violation.Reason reason);

  /** After any one history, all closers have the same name. Two runs refute it. */
  record Actions(PolicyAutomaton policy, Hypernode node) implements Property {
    @Override
    public @Nullable Part part() {
      return null;
    }

    @Override
    public Preserved preserved() {
      return Preserved.WORDS;
    }

    @Override
    public boolean isRefutedBy(Violation.Reason reason) {
      return reason == Violation.Difference.CLOSERS;
    }
  }

  /** All runs of a slice spell one word on a track, up to prefixes. Two runs refute it. */
  record Determinism(PolicyAutomaton policy, Hypernode node, Part part) implements Property {
    @Override
    public Preserved preserved() {
      return Preserved.WORDS;
    }

    @Override
    public boolean isRefutedBy(Violation.Reason reason) {
      return reason == Violation.Difference.WORDS || reason == Violation.Difference.STALLING;
    }
  }

  /** Any other formula of hypernode logic. A run for each outermost {@code forall} refutes it. */
  record Logic(PolicyAutomaton policy, Hypernode node, Part part) implements Property {
    @Override
    public Preserved preserved() {
      return Preserved.WORDS;
    }

    @Override
    public boolean isRefutedBy(Violation.Reason reason) {
      return reason instanceof Violation.FalseFormula;
    }
  }

  /** The secret changes neither what an observer can see, nor how likely it is. */
  record Secrecy(PolicyAutomaton policy, Hypernode node, Part part) implements Property {
    @Override
    public Preserved preserved() {
      return Preserved.STEPS;
    }

    @Override
    public boolean isRefutedBy(Violation.Reason reason) {
      return reason instanceof Leak;
    }
  }

  /** In the order of the text, and each node's actions rule last. */
  static List<Property> allOf(List<PolicyAutomaton> policies) {
    List<Property> all = new ArrayList<>();
    for (PolicyAutomaton policy : policies) {
      // To an observer of secrecy an action is an event like any other, so it needs no rule.
      boolean isSecrecyAlone =
          policy.parts().anyMatch(part -> part.secrecy() != null)
              && policy.parts().allMatch(part -> part.secrecy() != null || part.isTrivial());
      for (Hypernode node : policy.nodes()) {
        node.parts().stream()
            .filter(part -> !part.isTrivial())
            .forEach(part -> all.add(of(policy, node, part)));
        if (policy.actionsDeterministic() || !isSecrecyAlone) {
          all.add(new Actions(policy, node));
        }
      }
    }
    return all;
  }

  static Property of(PolicyAutomaton policy, Hypernode node, @Nullable Part part) {
    if (part == null) {
      return new Actions(policy, node);
    } else if (part.secrecy() != null) {
      return new Secrecy(policy, node, part);
    }
    return part.determinism() != null
        ? new Determinism(policy, node, part)
        : new Logic(policy, node, part);
  }
}
