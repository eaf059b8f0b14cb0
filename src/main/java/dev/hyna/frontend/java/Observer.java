package dev.hyna.frontend.java;

import dev.hyna.frontend.java.code.Labels;
import dev.hyna.source.SourceDiagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Someone to check the program against.
 *
 * @param domain null where the labels are in the source
 */
record Observer(
    @Nullable String domain,
    Labels labels,
    List<SourceDiagnostic> warnings,
    List<String> assumptions) {}
