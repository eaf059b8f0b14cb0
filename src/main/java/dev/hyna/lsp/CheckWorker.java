package dev.hyna.lsp;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.repair.Repair;
import dev.hyna.repair.Repairs;
import dev.hyna.source.InputException;
import dev.hyna.work.Budget;
import dev.hyna.work.DeepStack;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.Launcher;

/** The second process. It works on all requests at once, so a runaway holds up no other file. */
final class CheckWorker implements CheckService {
  private interface Work<T> {
    T on(Document document, Budget budget) throws InputException;
  }

  private final Duration limit;

  private CheckWorker(Duration limit) {
    this.limit = limit;
  }

  /**
   * Takes the time limit of a request. The pipe closes however the server ends, and so this ends.
   */
  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    try {
      Protocol.logTo(System.err);
      CheckWorker worker = new CheckWorker(Duration.parse(arguments[0]));
      Launcher.createLauncher(worker, CheckService.class, System.in, System.out)
          .startListening()
          .get();
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  @Override
  public CompletableFuture<Checked> check(TextDocumentItem item) {
    return start(
        item,
        (document, budget) -> {
          Report report =
              new Input(item.getUri(), own -> loader(document).load(document.source().file(), own))
                  .check(CheckOptions.DEFAULT, null, budget);
          return new Checked(EditorDiagnostics.of(document, report), report.findings().size());
        });
  }

  @Override
  public CompletableFuture<List<CodeAction>> repair(TextDocumentItem item) {
    return start(
        item,
        (document, budget) ->
            Repairs.of(document.source(), loader(document), budget).offered().stream()
                .map(repair -> quickFix(document, repair))
                .toList());
  }

  private static Repairs.Loader loader(Document document) {
    return (file, budget) -> Frontends.load(file, document.options(), null, budget);
  }

  private static CodeAction quickFix(Document document, Repair repair) {
    List<TextEdit> edits =
        repair.hunks().stream()
            .map(
                hunk ->
                    new TextEdit(
                        new Range(document.startOf(hunk.line()), document.startOf(hunk.end())),
                        String.join("", hunk.added())))
            .toList();
    CodeAction action = new CodeAction(repair.sentence());
    action.setKind(CodeActionKind.QuickFix);
    action.setEdit(new WorkspaceEdit(Map.of(document.uri, edits)));
    return action;
  }

  private <T> CompletableFuture<T> start(TextDocumentItem item, Work<T> work) {
    Budget budget = Budget.withBackstop(limit);
    CompletableFuture<T> result = new CompletableFuture<>();
    var unusedEnd = result.whenComplete((value, failure) -> budget.cancel());
    var unusedTask =
        DeepStack.start(
            () -> {
              try {
                Document document = new Document(item.getUri(), item.getVersion(), item.getText());
                return result.complete(work.on(document, budget));
              } catch (InputException | RuntimeException | Error failure) {
                return result.completeExceptionally(failure);
              }
            });
    return result;
  }
}
