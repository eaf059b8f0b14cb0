package dev.hyna.grading;

import dev.hyna.policy.Formula;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Good behaviour that policies tend to leave out. A submission must have each habit that the pin
 * has.
 */
enum Habit {
  FINISHES("some run loops, blocks or crashes before it finishes or reaches its next action"),
  FIXED_ACTIONS("a secret or the schedule picks which action or release comes next");

  private final String breach;

  Habit(String breach) {
    this.breach = breach;
  }

  /**
   * The habit that a policy of {@link #problem} stands for; null for a policy of the lecturer's.
   */
  static @Nullable Habit of(PolicyAutomaton policy) {
    return Arrays.stream(values())
        .filter(habit -> policy.name().equals(habit.policyName()))
        .findFirst()
        .orElse(null);
  }

  String breach() {
    return breach;
  }

  /** A problem that holds where the program has this habit. */
  Problem problem(Problem problem, Permissions permissions) {
    List<Part> parts =
        this == FINISHES
            ? List.of(
                Part.of(new Formula.Forall("p", new Formula.Done("p")), "forall p. done(p)", null))
            : List.of();
    PolicyAutomaton policy =
        new PolicyAutomaton(
            policyName(),
            this == FIXED_ACTIONS,
            List.of(new Hypernode(0, "main", parts, List.of(), null)),
            null);
    Program program =
        this == FINISHES
            ? problem.program()
            : Variants.withNamedReleases(problem.program(), permissions::isReleased);
    return new Problem(program, List.of(policy), problem.sources(), List.of(), List.of());
  }

  /** The name has a space, so that no policy in a file can have it. */
  private String policyName() {
    return "pin " + name();
  }
}
