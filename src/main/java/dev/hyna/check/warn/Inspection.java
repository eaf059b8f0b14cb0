package dev.hyna.check.warn;

import dev.hyna.kripke.Execution;
import dev.hyna.source.Code;
import dev.hyna.source.SourceDiagnostic;
import java.util.List;
import java.util.Map;

/**
 * What the searches found.
 *
 * @param refuted those of the front end's warnings that turned out to be false
 * @param warnings all of the problem's, those of its check included
 * @param runs for each warning that rests on a run, that run
 * @param unfinished the warnings whose search ran out of work, so that they may be missing
 * @param alwaysFinishes whether every run was shown to finish, under every schedule
 */
public record Inspection(
    List<SourceDiagnostic> refuted,
    List<SourceDiagnostic> warnings,
    Map<SourceDiagnostic, Execution> runs,
    List<Code> unfinished,
    boolean alwaysFinishes) {}
