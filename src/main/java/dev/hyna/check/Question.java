package dev.hyna.check;

import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import java.util.List;

/** What an engine is asked. The program may be a reduced one. */
public record Question(
    Program program, List<PolicyAutomaton> policies, Scope scope, boolean firstOnly) {}
