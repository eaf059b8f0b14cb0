package dev.hyna.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.tngtech.archunit.core.domain.JavaClass;
import dev.hyna.ArchitectureTest;
import dev.hyna.cli.Invocation;
import dev.hyna.source.Code;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {
  private static final Pattern EXAMPLE = Pattern.compile("```hyn\n(.*?)```", Pattern.DOTALL);

  @Test
  void thereIsOnePageForEachCodeAndNoOther() {
    List<String> ids = new ArrayList<>();
    for (JavaClass type : ArchitectureTest.PRODUCT) {
      if (type.isAssignableTo(Code.class) && !type.isInterface() && !type.isAnonymousClass()) {
        assertTrue(type.isEnum(), type.getName());
        Stream.of(type.reflect().getEnumConstants()).forEach(code -> ids.add(((Code) code).id()));
      }
    }
    Manual.ids().forEach(id -> assertTrue(ids.remove(id), "no code has the id " + id));
    assertEquals(List.of(), ids, "these have no page, or share an id");
  }

  static List<String> ids() {
    return Manual.ids();
  }

  @ParameterizedTest
  @MethodSource("ids")
  void aPageHasAnExampleAndItsProgramsGiveItsCode(String id) {
    ManualPage page = Manual.page(id);
    assertTrue(page.markdown().contains("```"), id + " has no example");
    Invocation shown = Invocation.of("explain", id);
    assertTrue(
        shown.out().startsWith(id + ": " + page.summary() + "\n\n") && !shown.out().contains("```"),
        shown.out());
    EXAMPLE
        .matcher(page.markdown())
        .results()
        .forEach(
            example -> {
              Invocation run =
                  Invocation.withInput(example.group(1), "check", "--format", "json", "-");
              Set<String> codes = codes(run.result(0));
              assertTrue(codes.contains(id), id + ": its example gives " + codes);
            });
  }

  private static Set<String> codes(JsonObject result) {
    Set<String> codes = new TreeSet<>();
    result
        .getAsJsonArray("diagnostics")
        .forEach(diagnostic -> codes.add(diagnostic.getAsJsonObject().get("code").getAsString()));
    for (JsonElement finding : result.getAsJsonArray("findings")) {
      Stream.of("cause", "rule")
          .map(finding.getAsJsonObject()::get)
          .filter(JsonElement::isJsonPrimitive)
          .forEach(code -> codes.add(code.getAsString()));
    }
    return codes;
  }

  @Test
  void explainListsTheCodesAndForgivesTheirSpelling() {
    assertEquals(
        Manual.ids(),
        Invocation.of("explain")
            .out()
            .lines()
            .map(line -> line.substring(0, line.indexOf(' ')))
            .toList());
    assertEquals(
        Invocation.of("explain", "action-leak"), Invocation.of("explain", "warning[ACTION_LEAK]:"));
    Invocation slip = Invocation.of("explain", "dedlock");
    assertEquals(2, slip.status());
    assertTrue(slip.err().contains("deadlock"), slip.err());
    assertEquals(2, Invocation.of("explain", "../manual/usage").status());
  }
}
