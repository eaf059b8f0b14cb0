package dev.hyna.frontend.hyn;

import dev.hyna.frontend.hyn.syntax.Item;
import dev.hyna.frontend.hyn.typed.SymbolTable;
import dev.hyna.source.SourceDiagnostic;
import java.util.List;

/**
 * What can be known of a file without checking it, even where it has errors.
 *
 * @param diagnostics its errors, or else the warnings of its declarations
 * @param items the top-level items as they were written, without those of imported files
 */
public record Resolution(
    List<SourceDiagnostic> diagnostics, List<Item> items, SymbolTable symbols) {}
