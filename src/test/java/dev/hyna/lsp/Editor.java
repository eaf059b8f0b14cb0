package dev.hyna.lsp;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;

/** A client of a server that runs in this process. */
final class Editor implements LanguageClient {
  final TextDocumentService documents;
  final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final LanguageServer server;
  private final CompletableFuture<Boolean> served;

  Editor(CheckProcess.Bounds bounds) throws IOException {
    Pipe up = Pipe.open();
    Pipe down = Pipe.open();
    served =
        CompletableFuture.supplyAsync(
            () ->
                HynaServer.serve(
                    Channels.newInputStream(up.source()),
                    Channels.newOutputStream(down.sink()),
                    bounds),
            work -> new Thread(work).start());
    var launcher =
        LSPLauncher.createClientLauncher(
            this, Channels.newInputStream(down.source()), Channels.newOutputStream(up.sink()));
    var unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    server.initialize(new InitializeParams()).join();
    documents = server.getTextDocumentService();
    var unusedEnd = served.thenRun(() -> close(up, down));
  }

  private static void close(Pipe up, Pipe down) {
    try {
      up.sink().close();
      down.sink().close();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  TextDocumentIdentifier open(String uri, String text) {
    documents.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "hyna", 1, text)));
    return new TextDocumentIdentifier(uri);
  }

  /** With no range, the text replaces the whole document. */
  void change(TextDocumentIdentifier document, int version, Range range, String text) {
    documents.didChange(
        new DidChangeTextDocumentParams(
            new VersionedTextDocumentIdentifier(document.getUri(), version),
            List.of(new TextDocumentContentChangeEvent(range, text))));
  }

  /** The next diagnostics of that version that pass the test. The limit only ends a hung test. */
  List<Diagnostic> await(
      TextDocumentIdentifier document, int version, Predicate<List<Diagnostic>> test)
      throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams next = published.poll(3, TimeUnit.MINUTES);
      if (next == null) {
        throw new AssertionError("no such diagnostics came for " + document.getUri());
      } else if (next.getUri().equals(document.getUri())
          && next.getVersion() == version
          && test.test(next.getDiagnostics())) {
        return next.getDiagnostics();
      }
    }
  }

  Diagnostic first(TextDocumentIdentifier document, int version) throws InterruptedException {
    return await(document, version, all -> !all.isEmpty()).get(0);
  }

  boolean leave() {
    server.shutdown().join();
    server.exit();
    return served.join();
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void logMessage(MessageParams message) {}
}
