package dev.hyna.lsp;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.services.JsonRequest;

/** What the server asks of its second process, over JSON-RPC. Cancelling a future ends its work. */
public interface CheckService {
  /** The diagnostics of a whole check, of which the first so many are findings. */
  record Checked(List<Diagnostic> diagnostics, int findings) {}

  @JsonRequest
  CompletableFuture<Checked> check(TextDocumentItem document);

  @JsonRequest
  CompletableFuture<List<CodeAction>> repair(TextDocumentItem document);
}
