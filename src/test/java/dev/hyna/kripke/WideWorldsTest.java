package dev.hyna.kripke;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.hyna.policy.Track;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Values and worlds that do not fit one {@code long}, which no random program is large enough for.
 */
class WideWorldsTest {
  private static final String WIDE =
      "var top : u64 := 18446744073709551615; var one : u64 := 1; var yes : bool := true; ";

  private static WorldGraph explore(String text) {
    return WorldGraph.explore(Programs.load(text).program(), Budget.unlimited().limitedTo(100_000));
  }

  private static List<String> lastValues(WorldGraph graph) {
    World last = graph.world(graph.size() - 1);
    return graph.program().cells().stream().map(cell -> last.value(cell).toString()).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "(yes ? top + 3 : top + 5) - top, 3",
    "(!yes ? top + 3 : top + 5) - top, 5",
    "(yes ? top * 4 : one) / top, 4",
    "(yes ? top : 0 - one) > 0 ? 1 : 2, 1"
  })
  void aConditionalKeepsAllTheBitsOfItsArm(String expr, String value) {
    assertEquals(value, lastValues(explore("public l : u8;" + WIDE + "l := " + expr + ";")).get(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"one", "top + 2 - top - one"})
  void aWideIndexFindsItsElement(String index) {
    WorldGraph graph = explore("public a[2] : u8;" + WIDE + "a[" + index + "] := 7;");
    assertEquals(List.of("0", "7"), lastValues(graph).subList(0, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"top", "top + 1", "top + 2", "0 - top"})
  void aWideIndexIsNotCutToItsLowBits(String index) {
    WorldGraph graph = explore("public a[2] : u8;" + WIDE + "a[" + index + "] := 7;");
    assertEquals(List.of(RunError.INDEX_OUT_OF_BOUNDS), List.copyOf(graph.runErrors().values()));
  }

  @Test
  void noCellIsPackedAcrossTwoWords() {
    WorldGraph graph =
        explore(
            "public a, b, c : 0..1099511627775; var d : i64; var e : -3..4;"
                + "a := 1099511627775; b := 549755813889; c := a - 1; d := 0 - b; e := -2;");
    assertEquals(
        List.of("1099511627775", "549755813889", "1099511627774", "-549755813889", "-2"),
        lastValues(graph));
  }

  @Test
  void aWorldOfManyPagesIsFoundAgain() {
    WorldGraph graph =
        explore(
            "public a[700] : u64; var i : 0..699; while (true) { a[i] := 1 - a[i]; i := i + 175; }");
    // Each of four elements is set and cleared, in three steps each time.
    assertEquals(4 * 2 * 3, graph.size());
    assertEquals(0, graph.target(graph.edgeCount() - 1));
    assertEquals("525", lastValues(graph).get(700));
  }

  @Test
  void aLetterHasTheCellsOfEveryWord() {
    WorldGraph graph = explore("public a[3] : u64; a[2] := 1; a[1] := 1; a[0] := 1;");
    Program program = graph.program();
    Spelling spelling = graph.spelling(new Track.Cells("a", program.cells()));
    assertEquals(4, IntStream.range(0, graph.size()).map(spelling::first).distinct().count());
  }

  @ParameterizedTest
  @ValueSource(strings = {"secret h : u32; public l : u32; l := h;", "public l : u32; read(l);"})
  void anInputThatIsTooWideToListIsRefusedAtOnce(String text) {
    assertEquals(GaveUp.Why.UNSUPPORTED, assertThrows(GaveUp.class, () -> explore(text)).why());
  }
}
