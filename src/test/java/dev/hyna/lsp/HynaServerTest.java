package dev.hyna.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The server over its protocol, with a real second process. */
class HynaServerTest {
  private static final String LEAK =
      "secret h : bool;\r\nvar e\u0301 : bool;\r\ne\u0301 := h;\r\n/* 😀 e\u0301 */ output(e\u0301);";

  /** No engine decides this soon: it needs the orbits of a 32-bit polynomial. */
  private static final String RUNAWAY =
      """
      secret a, b : u32;
      var n : u32;
      n := a;
      while (n != b) { n := n * n * n + n / 3 + b; }
      output(1);
      policy { node main : forall p. exists q. out(p) == out(q) && n(p) != n(q); }
      """;

  private static Editor editor;

  @BeforeAll
  static void start() throws Exception {
    editor = new Editor(new CheckProcess.Bounds(Duration.ofMinutes(10), 128));
  }

  @AfterAll
  static void stop() {
    assertTrue(editor.leave());
  }

  private static Range range(int line, int start, int end) {
    return new Range(new Position(line, start), new Position(line, end));
  }

  private static CompletableFuture<List<CodeAction>> quickFixes(
      TextDocumentIdentifier document, Range range) {
    return editor
        .documents
        .codeAction(new CodeActionParams(document, range, new CodeActionContext(List.of())))
        .thenApply(actions -> actions.stream().map(action -> action.getRight()).toList());
  }

  @Test
  void aFindingHasItsFlowAndTheEditorsPositions() throws Exception {
    TextDocumentIdentifier document = editor.open("file:///no%20such/flow.hyn", LEAK);
    Diagnostic finding = editor.first(document, 1);
    assertEquals("explicit", finding.getCode().getLeft());
    assertEquals(range(3, 12, 22), finding.getRange());
    assertEquals(
        List.of(range(0, 7, 8), range(2, 0, 7), range(3, 12, 22)),
        finding.getRelatedInformation().stream().map(it -> it.getLocation().getRange()).toList());
    assertEquals(document.getUri(), finding.getRelatedInformation().get(0).getLocation().getUri());
    assertEquals(
        List.of(), quickFixes(document, finding.getRange()).join(), "a release is no quick fix");

    editor.change(document, 2, range(3, 19, 21), "typo");
    Diagnostic error = editor.first(document, 2);
    assertEquals("unknown-name", error.getCode().getLeft());
    assertEquals(range(3, 19, 23), error.getRange());
    editor.documents.didClose(new DidCloseTextDocumentParams(document));
    editor.await(document, 2, List::isEmpty);
    assertNull(editor.documents.hover(new HoverParams(document, new Position(0, 7))).join());
  }

  @Test
  void aQuickFixAppliesToTheEditorsText() throws Exception {
    String text =
        "\uFEFF"
            + Files.readString(Path.of("src/test/resources/repair/left-over.hyn"))
                .strip()
                .replace("\n", "\r\n");
    TextDocumentIdentifier document = editor.open("untitled:Untitled-1", text);
    CodeAction fix = quickFixes(document, range(5, 0, 0)).join().get(0);
    assertEquals("Wipe `screen` before `emit Close`.", fix.getTitle());
    assertEquals(
        text.replace("emit Close", "screen := 0;\r\nemit Close"),
        new Document(document.getUri(), 1, text)
            .edited(fix.getEdit().getChanges().get(document.getUri()))
            .text());
    assertEquals(List.of(), quickFixes(document, range(0, 0, 0)).join());
  }

  @Test
  void javaIsCheckedOnlyWhereItUsesTheLabels() throws Exception {
    String text = Files.readString(Path.of("samples/java/Join.java"));
    TextDocumentIdentifier document = editor.open("file:///none/Join.java", text);
    Diagnostic finding = editor.first(document, 1);
    assertTrue(
        text.lines().toList().get(finding.getRange().getStart().getLine()).contains("println"));
    assertFalse(quickFixes(document, finding.getRange()).join().isEmpty());
    assertFalse(
        new Revision(new Document("file:///none/A.java", 1, "class A {"), null).isProgram());
  }

  @Test
  void importsAndPolicyFilesAreRead(@TempDir Path folder) throws Exception {
    Path library =
        Files.writeString(folder.resolve("lib.hyn"), "proc show(v : bool) {\n  output(v);\n}\n");
    TextDocumentIdentifier document =
        editor.open(
            folder.resolve("p.hyn").toUri().toString(),
            "import \"lib.hyn\";\nsecret h : bool;\nshow(h);\n");
    Diagnostic finding = editor.first(document, 1);
    assertEquals(2, finding.getRange().getStart().getLine());
    assertTrue(
        finding.getRelatedInformation().stream()
            .anyMatch(it -> it.getLocation().getUri().equals(library.toUri().toString())));
    TextDocumentIdentifier policy =
        editor.open("file:///none/p.hna", "policy { node a : od(x) { on Go -> b; } }");
    assertEquals(range(0, 35, 36), editor.first(policy, 1).getRange());
  }

  /** The time limit is longer than this test waits, so only a cancellation can end the request. */
  @Test
  void aRunawayHoldsNothingUpAndTheNextEditEndsIt() throws Exception {
    TextDocumentIdentifier runaway = editor.open("file:///none/runaway.hyn", RUNAWAY);
    CompletableFuture<List<CodeAction>> waiting = quickFixes(runaway, range(4, 0, 0));
    assertTrue(
        editor
            .documents
            .hover(new HoverParams(runaway, new Position(2, 0)))
            .join()
            .toString()
            .contains("u32"));
    assertEquals(
        "explicit",
        editor.first(editor.open("file:///none/other.hyn", LEAK), 1).getCode().getLeft());
    editor.change(runaway, 2, null, LEAK);
    assertEquals(List.of(), waiting.join());
    assertEquals("explicit", editor.first(runaway, 2).getCode().getLeft());
    assertFalse(editor.published.stream().anyMatch(it -> it.getUri().equals(runaway.getUri())));
  }

  @Test
  void aCheckThatGivesUpOrDiesIsShownAsUnknown() throws Exception {
    List<ProcessHandle> others = ProcessHandle.current().children().toList();
    Editor hasty = new Editor(new CheckProcess.Bounds(Duration.ofMillis(1), 64));
    TextDocumentIdentifier document = hasty.open("file:///none/runaway.hyn", RUNAWAY);
    assertTrue(hasty.first(document, 1).getMessage().contains("time limit"));
    ProcessHandle worker =
        ProcessHandle.current()
            .children()
            .filter(it -> !others.contains(it))
            .findFirst()
            .orElseThrow();
    worker.destroyForcibly();
    worker.onExit().join();
    hasty.change(document, 2, null, RUNAWAY);
    assertEquals("unknown", hasty.first(document, 2).getCode().getLeft());
    List<ProcessHandle> started =
        ProcessHandle.current().children().filter(it -> !others.contains(it)).toList();
    assertTrue(hasty.leave());
    started.forEach(process -> process.onExit().join());
  }
}
