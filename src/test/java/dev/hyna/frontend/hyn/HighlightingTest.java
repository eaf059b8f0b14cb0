package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.hyna.frontend.hyn.grammar.HynLexer;
import dev.hyna.frontend.hyn.syntax.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds both highlighters to the one list of words. */
class HighlightingTest {
  private static final Path FOLDER = Path.of("lang/vscode");
  private static final Pattern WORD_LIST = Pattern.compile("\\(([a-z][a-z0-9_|]*)\\)");

  private static JsonObject read(String name) throws IOException {
    return JsonParser.parseString(Files.readString(FOLDER.resolve(name))).getAsJsonObject();
  }

  private static void collect(JsonElement element, List<String> expressions) {
    if (element.isJsonArray()) {
      element.getAsJsonArray().forEach(each -> collect(each, expressions));
    } else if (element.isJsonObject()) {
      element
          .getAsJsonObject()
          .asMap()
          .forEach(
              (key, value) -> {
                if (key.equals("match") || key.equals("begin") || key.equals("end")) {
                  expressions.add(value.getAsString());
                } else {
                  collect(value, expressions);
                }
              });
    }
  }

  private static Set<String> words() {
    return Stream.of(Words.KEYWORDS, Words.TYPES, Words.BUILT_INS, Words.FORMULAS)
        .flatMap(List::stream)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  @Test
  void theListHoldsEveryKeywordOfTheGrammar() {
    for (int type = HynLexer.SECRET; type < HynLexer.NAME; type++) {
      String word = HynLexer.VOCABULARY.getLiteralName(type).replace("'", "");
      assertTrue(Words.KEYWORDS.contains(word), word);
    }
  }

  @Test
  void thePlaygroundHighlightsExactlyTheWordsOfTheLanguage() throws IOException {
    String script = Files.readString(Path.of("src/main/resources/dev/hyna/report/html/syntax.js"));
    int start = script.indexOf('{', script.indexOf("defineMode('hyn'"));
    String lists = script.substring(start, script.indexOf("});", start)).replaceAll("\\w+:", "");
    assertEquals(
        words(),
        Pattern.compile("\\w+")
            .matcher(lists)
            .results()
            .map(word -> word.group())
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  @Test
  void theEditorHighlightsExactlyTheWordsOfTheLanguage() throws IOException {
    List<String> expressions = new ArrayList<>();
    collect(read("hyna.tmLanguage.json"), expressions);
    Set<String> highlighted = new TreeSet<>();
    for (String expression : expressions) {
      for (Matcher list = WORD_LIST.matcher(Pattern.compile(expression).pattern()); list.find(); ) {
        highlighted.addAll(List.of(list.group(1).split("\\|")));
      }
    }
    assertEquals(words(), highlighted);
  }

  @Test
  void theExtensionPointsAtItsFiles() throws IOException {
    JsonObject contributes = read("package.json").getAsJsonObject("contributes");
    JsonObject grammar = contributes.getAsJsonArray("grammars").get(0).getAsJsonObject();
    assertEquals(
        grammar.get("scopeName"), read(grammar.get("path").getAsString()).get("scopeName"));
    assertTrue(
        read(contributes
                .getAsJsonArray("languages")
                .get(0)
                .getAsJsonObject()
                .get("configuration")
                .getAsString())
            .has("comments"));
  }
}
