package dev.hyna.lsp;

import dev.hyna.work.DeepStack;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/**
 * The texts that the editor has open, and its requests about them.
 *
 * <p>The thread that reads messages only notes the newest version. One other thread does all the
 * rest, in order, so diagnostics of an older version never follow those of a newer one.
 */
final class OpenDocuments implements TextDocumentService {
  private static final long PAUSE_MILLIS = 300;

  private final Map<String, Revision> open = new ConcurrentHashMap<>();
  private final Executor worker = Executors.newSingleThreadExecutor(DeepStack::thread);
  private final CheckProcess process;
  private @Nullable LanguageClient client;

  OpenDocuments(CheckProcess process) {
    this.process = process;
  }

  void connect(LanguageClient editor) {
    client = editor;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    revise(new Document(item.getUri(), item.getVersion(), item.getText()), 0);
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Revision last = open.get(params.getTextDocument().getUri());
    if (last != null) {
      int version = Objects.requireNonNullElse(params.getTextDocument().getVersion(), 0);
      revise(last.document.changed(version, params.getContentChanges()), PAUSE_MILLIS);
    }
  }

  /** Imports are read from the disk, so saving one file may change what holds of the others. */
  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    for (Revision other : List.copyOf(open.values())) {
      if (!other.document.uri.equals(params.getTextDocument().getUri())
          && !other.document.hasEnding(".java")
          && other.document.text().contains("import")) {
        revise(other.document, PAUSE_MILLIS);
      }
    }
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    Revision last = open.remove(params.getTextDocument().getUri());
    if (last != null) {
      last.end();
      worker.execute(() -> publish(last.document, List.of()));
    }
  }

  private void revise(Document document, long pauseMillis) {
    Revision revision = new Revision(document, process);
    Revision last = open.put(document.uri, revision);
    if (last != null) {
      last.end();
    }
    Executor afterPause =
        CompletableFuture.delayedExecutor(pauseMillis, TimeUnit.MILLISECONDS, worker);
    worker.execute(
        () -> {
          if (revision.isOver()) {
            return;
          }
          List<Diagnostic> errors = revision.navigation().diagnostics();
          publish(document, errors);
          if (revision.isProgram()
              && errors.stream().noneMatch(it -> it.getSeverity() == DiagnosticSeverity.Error)) {
            afterPause.execute(() -> check(revision));
          } else {
            revision.skipCheck();
          }
        });
  }

  private void check(Revision revision) {
    var unused =
        revision
            .check()
            .thenAcceptAsync(
                diagnostics -> {
                  if (!revision.isOver()) {
                    publish(revision.document, diagnostics);
                  }
                },
                worker);
  }

  private void publish(Document document, List<Diagnostic> diagnostics) {
    Objects.requireNonNull(client)
        .publishDiagnostics(
            new PublishDiagnosticsParams(document.uri, diagnostics, document.version));
  }

  /** A document that is not open has the answer null. */
  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier document, Function<Navigation, @Nullable T> question) {
    Revision revision = open.get(document.getUri());
    return CompletableFuture.supplyAsync(
        () -> revision == null ? null : question.apply(revision.navigation()), worker);
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(params.getTextDocument(), it -> it.hover(params.getPosition()));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(), it -> Either.forLeft(it.definition(params.getPosition())));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDeclaration =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return answer(
        params.getTextDocument(), it -> it.references(params.getPosition(), withDeclaration));
  }

  @Override
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return answer(
        params.getTextDocument(), it -> Either3.forFirst(it.renamable(params.getPosition())));
  }

  @Override
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return answer(
        params.getTextDocument(), it -> it.rename(params.getPosition(), params.getNewName()));
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(), it -> Either.forLeft(it.completions(params.getPosition())));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return answer(
        params.getTextDocument(),
        it ->
            it.outline().stream()
                .map(Either::<SymbolInformation, DocumentSymbol>forRight)
                .toList());
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    Revision revision = open.get(params.getTextDocument().getUri());
    List<String> kinds = params.getContext() == null ? null : params.getContext().getOnly();
    if (revision == null || (kinds != null && !kinds.contains(CodeActionKind.QuickFix))) {
      return CompletableFuture.completedFuture(List.of());
    }
    return revision
        .quickFixes(params.getRange())
        .thenApply(actions -> actions.stream().map(Either::<Command, CodeAction>forRight).toList());
  }
}
