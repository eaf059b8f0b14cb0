package dev.hyna.frontend.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFrontendTest {
  private static final String HEAD =
      """
      {'version': 1, 'enums': {'Mode': ['On', 'Off']},
       'variables': {'h': {'type': 'bool', 'level': 'secret'}, 'l': {'type': '0..2', 'level': 'public'}, 'a': {'type': 'Mode', 'length': 2}},
      """;

  private static Problem load(String text) throws InputException {
    return ModelFrontend.load(
        new SourceFile("m.json", text.replace('\'', '"')), LoadOptions.NONE, Budget.unlimited());
  }

  private static boolean holds(String text) throws InputException {
    Outcome outcome = Programs.check(load(text), CheckOptions.DEFAULT);
    assertEquals(List.of(), outcome.undecided());
    return outcome.holds();
  }

  @Test
  void aWorldWithoutEdgesHasFinishedUnlessItIsBlocked() throws InputException {
    String model =
        HEAD
            + "'worlds': {'p': {'initial': true, 'blocked': %s}, 'q': {'initial': true, 'values': {'h': true}}, 'r': {'values': {'h': true, 'l': 1}}}, 'edges': [{'from': 'q', 'to': 'r'}]}";
    assertFalse(holds(model.formatted(false)));
    assertTrue(holds(model.formatted(true)));
  }

  @ParameterizedTest
  @CsvSource({"u64, 0..18446744073709551615", "i8, -128..127", "-0x10 .. 0xFF, -16..255"})
  void aTypeIsSpelledAsInAProgram(String spelling, String range) throws InputException {
    String model =
        "{'version': 1, 'variables': {'l': {'type': '%s', 'level': 'public'}}, 'worlds': {'p': {'initial': true}}}";
    assertEquals(
        range, load(model.formatted(spelling)).program().globals().get(0).type().toString());
  }

  @Test
  void theEdgesOfOneSecretReadCanStall() throws InputException {
    String model =
        HEAD
            + "'worlds': {'p': {'initial': true}, 'q': {'values': {'l': 1}}}, 'edges': [{'from': 'p', 'to': 'p'%1$s}, {'from': 'p', 'to': 'q'%1$s}, {'from': 'q', 'to': 'q'}]}";
    assertTrue(holds(model.formatted("")));
    assertFalse(holds(model.formatted(", 'secretRead': 'h'")));
  }

  @Test
  void aValueIsReleasedUnlessTheEdgeSaysOtherwise() throws InputException {
    String model =
        HEAD
            + """
        'worlds': {'p': {'initial': true}, 'q': {'initial': true, 'values': {'l': 1}}, 'r': {}},
        'edges': [{'from': 'p', 'to': 'r', 'action': 'Show(On)'%1$s}, {'from': 'q', 'to': 'r', 'action': 'Show(Off)'%1$s}]}""";
    assertFalse(holds(model.formatted("")));
    assertTrue(holds(model.formatted(", 'released': false")));
  }

  @Test
  void aPolicyInOneStringMayHaveLineComments() throws InputException {
    Problem problem =
        load(
            HEAD
                + "'worlds': {'p': {'initial': true}}, 'policy': 'policy { // first\\n node n : od(l); /* // */ node m : od(a); }'}");
    assertEquals(
        List.of("n", "m"),
        problem.policies().get(0).nodes().stream().map(Hypernode::name).toList());
  }

  /** Each case is the third line of a model, with {@code ^} before the place to blame. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "'worlds': {'p': {'initial': true, 'values': {'l': ^3}}}}#not a value of `l`",
        "'worlds': {'p': {'initial': true, 'values': {'l': ^1.5}}}}#expected a whole number",
        "'worlds': {'p': {'initial': true, 'values': {'h': ^1}}}}#not a value of `h`",
        "'worlds': {'p': {'initial': true, 'values': {'a': ^['On']}}}}#has 2 elements",
        "'worlds': {'p': {'initial': true, 'values': {^'L': 1}}}}#no variable `L`",
        "'worlds': {'p': {^'inital': true}}}#no member `inital`",
        "'worlds': ^{'p': {}}}#no world is initial",
        "'worlds': {'p': {}, ^'p': {}}}#stands twice",
        "'worlds': {'p': {}^,}}#no comma",
        "'worlds': {'p': {}^ 'q': {}}}#expected `,`",
        "'worlds': {^p: {}}}#double quotes",
        "'worlds': {^'p: {}}}#does not end",
        "'worlds': {'p^\\q': {}}}#no such escape",
        "'worlds': {'p': ^#file ends",
        "'worlds': {'p': {'initial': true}}, 'edges': [{'from': 'p', 'to': ^'q'}]}#no world `q`",
        "'worlds': {'p': {'initial': true}}, 'edges': [^{'from': 'p'}]}#needs \"to\"",
        "'worlds': {'p': {'initial': true, 'blocked': ^true}}, 'edges': [{'from': 'p', 'to': 'p'}]}#not blocked",
        "'worlds': {'p': {'initial': true}}, 'edges': [{'from': 'p', 'to': ^'p', 'error': 'x'}]}#cannot have",
        "'worlds': {'p': {'initial': true}}, 'edges': [{'from': 'p', 'to': 'p', 'action': ^'h(true)'}]}#not public",
        "'worlds': {'p': {'initial': true}}, 'edges': [{'from': 'p', 'to': 'p', 'action': ^'l(7)'}]}#not a value",
        "'worlds': {'p': {'initial': true}}, 'edges': [{'from': 'p', 'to': 'p', 'action': ^'Go(Of)'}]}#no enum literal",
        "'worlds': {'p': {'initial': true}}, 'edges': [{'from': 'p', 'to': 'p', 'action': ^'Go(1'}]}#not an action",
        "'worlds': {'p': {'initial': true}}, 'edges': [{'from': 'p', 'to': 'p', 'output': {'channel': ^'log', 'value': 1}}]}#no channel",
        "'worlds': {'p': {'initial': true}}, 'actions': [^'On']}#is taken",
        "'worlds': {'p': {'initial': true}}, 'policy': ['policy {', 'node n : od(^k); }']}#`k` is not declared"
      })
  void blamesThePlace(String row) {
    String[] parts = row.split("#", -1);
    SourceDiagnostic error =
        assertThrows(InputException.class, () -> load(HEAD + parts[0].replace("^", "")))
            .diagnostics()
            .get(0);
    assertTrue(error.message().contains(parts[1]), error.message());
    assertEquals("m.json:3:" + (parts[0].indexOf('^') + 1), String.valueOf(error.span()));
  }

  @Test
  void refusesWhatItCannotCheck() {
    Map<String, String> cases =
        Map.of(
            "{'version': 2, 'worlds': {}}",
            "version 2",
            "{'version': 1, 'results': []}",
            "not a model",
            "{'version': 1, 'worlds': {'p': {'initial': true}}}",
            "nothing to check",
            "{'version': 1, 'variables': {'x': {'type': '3..1'}}, 'worlds': {}}",
            "is empty",
            "[".repeat(600),
            "nested too deeply");
    cases.forEach(
        (text, message) ->
            assertTrue(
                assertThrows(InputException.class, () -> load(text)).getMessage().contains(message),
                message));
  }
}
