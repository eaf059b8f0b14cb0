package dev.hyna.check;

import dev.hyna.policy.PolicyAutomaton;
import org.jspecify.annotations.Nullable;

/** Why a policy, or every policy where that is null, was neither proved nor refuted in full. */
public record Undecided(@Nullable PolicyAutomaton policy, String reason) {}
