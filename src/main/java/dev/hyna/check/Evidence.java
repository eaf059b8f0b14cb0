package dev.hyna.check;

import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Part;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Track;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects what an engine learns as it goes, so that a violation survives a later timeout. Only the
 * first violation for each part of a node, and for the node's actions, is kept.
 */
public final class Evidence {

  private final Question question;
  private final Consumer<Violation> listener;
  private final Set<Question.Key> open = new HashSet<>();
  private final List<Violation> violations = new ArrayList<>();
  private final Set<Question.Key> reached = new HashSet<>();
  private final Set<Track> changing = new HashSet<>();
  private final Map<Step, RunError> runErrors = new LinkedHashMap<>();
  private final List<Undecided> undecided = new ArrayList<>();
  private List<Step> deadlock = List.of();
  private Statistics statistics = Statistics.NONE;
  private boolean scopeMatched;
  private boolean refuted;

  public Evidence(Question question) {
    this(question, violation -> {});
  }

  /** Tells the listener of each violation that it keeps. */
  public Evidence(Question question, Consumer<Violation> listener) {
    this.question = question;
    this.listener = listener;
    question.properties().forEach(asked -> open.add(question.keyOf(asked)));
  }

  /**
   * Report a breach of the actions rule also where the policy lacks the clause: it is a warning
   * then.
   */
  public void violated(Violation violation) {
    if (open.remove(question.keyOf(violation.property()))) {
      violations.add(violation);
      refuted |= violation.refutes();
      listener.accept(violation);
    }
  }

  /** Whether that part, or with null the actions rule, has failed here or was not asked for. */
  public boolean isSettled(PolicyAutomaton policy, Hypernode node, @Nullable Part part) {
    return !open.contains(question.keyOf(policy, node, part));
  }

  public boolean isRefuted() {
    return refuted;
  }

  /** Whether the question asked for one finding and has it. */
  public boolean isEnough() {
    return question.firstOnly() && refuted;
  }

  /** Some history that the scope admits, or a beginning of one, leads to this node. */
  public void reached(PolicyAutomaton policy, Hypernode node) {
    reached.add(question.keyOf(policy, node, null));
  }

  /** Some run has a history that matches all of the scope's patterns. */
  public void scopeMatched() {
    scopeMatched = true;
  }

  /** Some reachable transition changes this track or outputs to it, or its initial value varies. */
  public void changes(Track track) {
    changing.add(track);
  }

  public void runError(Step step, RunError error) {
    runErrors.putIfAbsent(step, error);
  }

  /** Some reachable world is neither finished nor crashed, and all these steps wait in it. */
  public void deadlock(List<Step> waiting) {
    if (deadlock.isEmpty()) {
      deadlock = List.copyOf(waiting);
    }
  }

  public void undecided(@Nullable PolicyAutomaton policy, String reason) {
    undecided.add(new Undecided(policy, reason));
  }

  public void explored(Statistics figures) {
    statistics = figures;
  }

  public List<Violation> violations() {
    return List.copyOf(violations);
  }

  public boolean wasReached(PolicyAutomaton policy, Hypernode node) {
    return reached.contains(question.keyOf(policy, node, null));
  }

  public boolean wasScopeMatched() {
    return scopeMatched;
  }

  public boolean doesChange(Track track) {
    return changing.contains(track);
  }

  public Map<Step, RunError> runErrors() {
    return runErrors;
  }

  public List<Step> waitingInDeadlock() {
    return deadlock;
  }

  public List<Undecided> undecidedParts() {
    return undecided;
  }

  public Statistics statistics() {
    return statistics;
  }
}
