package dev.hyna.lsp;

import dev.hyna.lsp.CheckService.Checked;
import dev.hyna.report.Verdicts;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentItem;
import org.jspecify.annotations.Nullable;

/** All work on one version of a document. The next version ends it. */
final class Revision {
  final Document document;

  /** Empty where the text has errors, is no program, or has been replaced. */
  private final CompletableFuture<List<Diagnostic>> findings = new CompletableFuture<>();

  private final CheckProcess process;
  private final List<CompletableFuture<?>> asked = new ArrayList<>();
  private @Nullable CompletableFuture<List<CodeAction>> repairs;
  private @Nullable Navigation navigation;
  private boolean isOver;

  Revision(Document document, CheckProcess process) {
    this.document = document;
    this.process = process;
  }

  /** Resolves the names once. Only the server's one working thread calls this. */
  Navigation navigation() {
    if (navigation == null) {
      navigation = Navigation.of(document);
    }
    return navigation;
  }

  /** Whether the checker has something to say about such a file. */
  boolean isProgram() {
    return document.hasEnding(".java")
        ? document.text().contains("dev.hyna.labels")
        : !document.hasEnding(".hna");
  }

  void skipCheck() {
    findings.complete(List.of());
  }

  /** Checks the text, and gives all its diagnostics. */
  CompletableFuture<List<Diagnostic>> check() {
    return ask(service -> service.check(item()))
        .exceptionally(failure -> new Checked(List.of(unknown(failure)), 0))
        .thenApply(
            checked -> {
              findings.complete(checked.diagnostics().subList(0, checked.findings()));
              return checked.diagnostics();
            });
  }

  private Diagnostic unknown(Throwable failure) {
    Throwable cause = failure.getCause() == null ? failure : failure.getCause();
    return EditorDiagnostics.of(
        document, Verdicts.asDiagnostic(String.valueOf(cause.getMessage()), false));
  }

  /**
   * The repairs, where the range has a line of a finding or of its flow. Editors ask at every move
   * of the cursor, so the search is made once, and goes on when a request is cancelled.
   */
  CompletableFuture<List<CodeAction>> quickFixes(Range range) {
    return findings.thenCompose(
        all ->
            all.stream().anyMatch(finding -> touches(finding, range))
                ? repairs(all)
                : CompletableFuture.completedFuture(List.of()));
  }

  private boolean touches(Diagnostic finding, Range range) {
    return sharesALine(finding.getRange(), range)
        || finding.getRelatedInformation().stream()
            .map(related -> related.getLocation())
            .anyMatch(at -> at.getUri().equals(document.uri) && sharesALine(at.getRange(), range));
  }

  private static boolean sharesALine(Range one, Range other) {
    return one.getStart().getLine() <= other.getEnd().getLine()
        && other.getStart().getLine() <= one.getEnd().getLine();
  }

  private synchronized CompletableFuture<List<CodeAction>> repairs(List<Diagnostic> repaired) {
    if (repairs == null) {
      repairs =
          ask(service -> service.repair(item()))
              .exceptionally(failure -> List.of())
              .thenApply(
                  actions -> {
                    actions.forEach(action -> action.setDiagnostics(repaired));
                    actions.stream().limit(1).forEach(first -> first.setIsPreferred(true));
                    return actions;
                  });
    }
    return repairs;
  }

  private TextDocumentItem item() {
    return new TextDocumentItem(document.uri, "hyna", document.version, document.text());
  }

  private synchronized <T> CompletableFuture<T> ask(
      Function<CheckService, CompletableFuture<T>> request) {
    CompletableFuture<T> answer = isOver ? new CompletableFuture<>() : process.ask(request);
    asked.add(answer);
    if (isOver) {
      answer.cancel(true);
    }
    return answer;
  }

  synchronized boolean isOver() {
    return isOver;
  }

  synchronized void end() {
    isOver = true;
    skipCheck();
    asked.stream()
        .filter(answer -> !answer.isDone())
        .toList()
        .forEach(answer -> answer.cancel(true));
  }
}
