package dev.hyna.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class VerbatimTextTest {
  private static final List<String> PIECES =
      List.of(
          "e\u0301",
          "\u0301",
          "é",
          "😀",
          "\u1100\u1161\u11a8",
          "\u0958",
          "\u00a0",
          "\u2013",
          "\r\n",
          "\r",
          "\n",
          "\uFEFF",
          "a",
          "\u200D");

  @Test
  void everySemicolonIsFoundInBothTexts() throws InputException {
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      StringBuilder text = new StringBuilder();
      for (int i = 0; i < 12; i++) {
        text.append(random.nextInt(3) == 0 ? ";" : PIECES.get(random.nextInt(PIECES.size())));
      }
      VerbatimText source = new VerbatimText("p.hyn", text.toString());
      String read = source.file().text();
      for (int at = read.indexOf(';'), typed = text.indexOf(";");
          at >= 0;
          at = read.indexOf(';', at + 1), typed = text.indexOf(";", typed + 1)) {
        assertEquals(typed, source.textOffset(at), text.toString());
        assertEquals(at, source.fileOffset(typed), text.toString());
      }
      assertEquals(text.length(), source.textOffset(read.length()));
    }
  }

  @Test
  void mixedEncodingsCannotBeWrittenBack() {
    byte[] bytes = {'/', '/', (byte) 0xC3, (byte) 0xA9, ' ', (byte) 0xE9};
    assertThrows(InputException.class, () -> VerbatimText.charsetOf("p.hyn", bytes));
  }
}
