package dev.hyna.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NavigationTest {
  private static final String PROGRAM =
      """
      secret ξ鍵 : 0..3; // ξ鍵
      record Msg { tag : bool; }
      public shown : 0..3; var mail : Msg;
      proc show(value : 0..3) {
        var copy : 0..3 := value;
        shown := copy;
      }
      proc never() { var shown : bool; shown := true; }
      show(ξ鍵); mail.tag := true; output("shown");
      policy quiet { node main : od(shown) { on declassify -> main; } }
      """
          .replace("\n", "\r\n");

  private static Document document(String text) {
    return new Document("file:///none/p.hyn", 1, text);
  }

  /** The position just after the first place where the text has these characters. */
  private static Position after(String text, String start) {
    List<String> lines =
        (text.substring(0, text.indexOf(start) + start.length()) + "|").lines().toList();
    return new Position(lines.size() - 1, lines.get(lines.size() - 1).length() - 1);
  }

  private static String renamed(String text, String start, String name) {
    Document document = document(text);
    return document
        .edited(
            Navigation.of(document).rename(after(text, start), name).getChanges().get(document.uri))
        .text();
  }

  private static List<String> completions(String text, String start) {
    return Navigation.of(document(text)).completions(after(text, start)).stream()
        .map(CompletionItem::getLabel)
        .toList();
  }

  /** Each text goes in at the end of the first procedure. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "nobody := 1;",
        "copy := copy + ;",
        "copy := true;",
        "if (copy > 0) {",
        "copy := (",
        "cop"
      })
  void everyFeatureWorksWithAndWithoutErrors(String error) {
    String text = PROGRAM.replace("shown := copy;", "shown := copy; " + error);
    Navigation navigation = Navigation.of(document(text));
    assertEquals(
        error.isEmpty(),
        navigation.diagnostics().stream().noneMatch(it -> it.getSeverity().name().equals("Error")));

    String hover = navigation.hover(after(text, "show(ξ")).getContents().getRight().getValue();
    assertTrue(hover.contains("secret ξ鍵 : 0..3") && hover.contains("Secret"), hover);
    assertNull(navigation.hover(after(text, "// ξ")));
    assertEquals(
        after(text, "proc show("),
        navigation.definition(after(text, ":= val")).get(0).getRange().getStart());
    assertEquals(
        List.of(2, 5, 9),
        navigation.references(after(text, "public sh"), true).stream()
            .map(it -> it.getRange().getStart().getLine())
            .toList());
    assertEquals(text.replace("copy", "twin"), renamed(text, "var co", "twin"));
    assertTrue(
        completions(text, "shown := co").containsAll(List.of("copy", "value", "ξ鍵", "while")));
    assertTrue(
        navigation.outline().stream()
            .map(DocumentSymbol::getName)
            .toList()
            .containsAll(List.of("ξ鍵", "Msg", "show")));
  }

  @Test
  void renamingLeavesCommentsTextsAndOtherScopesAlone() {
    assertEquals(
        PROGRAM
            .replace("public shown", "public seen")
            .replace("shown := copy", "seen := copy")
            .replace("od(shown)", "od(seen)"),
        renamed(PROGRAM, "od(sh", "seen"));
    assertEquals(PROGRAM.replace("main", "only"), renamed(PROGRAM, "-> ma", "only"));
    assertEquals(PROGRAM.replace("tag", "flag"), renamed(PROGRAM, "mail.t", "flag"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"while", "shown", "two words", "", "1st", "a; skip"})
  void aNameThatWouldChangeTheProgramIsRefused(String name) {
    assertThrows(ResponseErrorException.class, () -> renamed(PROGRAM, "var co", name));
  }

  @Test
  void completionKnowsScopesFieldsAndComments() {
    assertFalse(completions(PROGRAM, "show(ξ").contains("copy"));
    assertEquals(
        List.of("tag"), completions(PROGRAM.replace("mail.tag := true;", "mail."), "mail."));
    assertEquals(List.of(), completions(PROGRAM, "// ξ"));
    assertTrue(completions(PROGRAM, "-> ").contains("main"));
  }

  @Test
  void theOutlineNestsWhatBelongsTogether() {
    assertEquals(
        List.of(
            "ξ鍵[]",
            "Msg[tag]",
            "shown[]",
            "mail[]",
            "show[value, copy]",
            "never[shown]",
            "quiet[main]"),
        Navigation.of(document(PROGRAM)).outline().stream()
            .map(
                it ->
                    it.getName() + it.getChildren().stream().map(DocumentSymbol::getName).toList())
            .toList());
  }

  @Test
  void everyPrefixAndEveryPositionHasAnAnswer() {
    for (int end = 0; end < PROGRAM.length(); end += 3) {
      Navigation navigation = Navigation.of(document(PROGRAM.substring(0, end)));
      for (Position position :
          List.of(new Position(0, 0), new Position(4, 999), new Position(999, 0))) {
        assertTrue(navigation.definition(position).size() <= 1);
        assertTrue(
            navigation.completions(position).stream().noneMatch(it -> it.getLabel().isEmpty()));
      }
      assertTrue(end <= 17 || !navigation.outline().isEmpty(), "after " + end);
    }
  }
}
