package dev.hyna.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.cli.Invocation;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.HynFrontend;
import dev.hyna.program.Program;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SourceReaderTest {
  private static final String TEXT = "// größe, 5 €\nl := -1;\n";
  private static final String MARK = Character.toString(0xFEFF);

  @TempDir Path folder;

  private static String decoded(byte[] bytes) throws InputException {
    return SourceReader.decode("test", bytes).text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMark(String charset) throws InputException {
    assertEquals(TEXT + "数😀", decoded((MARK + TEXT + "数😀").getBytes(Charset.forName(charset))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void needsNoByteOrderMark(String charset) throws InputException {
    assertEquals(TEXT, decoded(TEXT.getBytes(Charset.forName(charset))));
  }

  @Test
  void readsAMixOfUtf8AndWindows1252() throws InputException {
    assertEquals(
        "∀ é", decoded(new byte[] {(byte) 0xE2, (byte) 0x88, (byte) 0x80, ' ', (byte) 0xE9}));
  }

  @Test
  void anErrorInGuessedTextNamesTheEncoding() throws InputException {
    SourceFile file =
        SourceReader.decode(
            "test.hyn", "public l : u8; l := ч;".getBytes(Charset.forName("windows-1251")));
    SourceDiagnostic error =
        assertThrows(
                InputException.class,
                () -> HynFrontend.loadAll(file, LoadOptions.NONE, Budget.unlimited()).get(0))
            .diagnostics()
            .get(0);
    assertTrue(error.help().contains("Windows-1252"), error.help());
  }

  @Test
  void undoesTypography() throws InputException {
    assertEquals(
        "l := -1 - é; ",
        SourceReader.of("test", MARK + "l\u00a0:=\u202f−1 – e\u0301;\u200b\u001a").text());
  }

  @Test
  void leavesTheTypographyOfJavaAlone() throws InputException {
    assertEquals("\"a–b\"", SourceReader.of("A.JAVA", MARK + "\"a–b\"").text());
  }

  @Test
  void theLanguageAcceptsPastedTextThatWasNotCleaned() {
    assertEquals(
        "-1",
        Programs.load("public\u00a0é : i8 := −1; e\u0301 := 2;")
            .program()
            .globals()
            .get(0)
            .initial(0)
            .toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void countsLinesWithAnyEnding(String ending) {
    Program program =
        Programs.load("public l : u8; // one\n\n\tl := 1; // two".replace("\n", ending)).program();
    assertEquals("test.hyn:3:2", program.steps().get(0).origin().span().toString());
  }

  @ParameterizedTest
  @ValueSource(chars = {0x0B, 0x0C, 0x85, 0x2028, 0x2029})
  void textThatACommentHidesAfterASoftBreakIsWarnedOf(char soft) {
    String program = "secret h : bool; public l : bool;" + soft + "l := true; // one";
    Invocation hiding = Invocation.withInput(program + soft + " l := h;", "check", "-");
    assertEquals(0, hiding.status());
    assertTrue(
        hiding.out().contains("warning[hidden-line]") && hiding.out().contains("<stdin>:1:54"),
        hiding.out());
    Invocation harmless =
        Invocation.withInput(program + soft + "// two" + soft + "\nl := false;", "check", "-");
    assertFalse(harmless.out().contains("hidden-line"), harmless.out());
  }

  @ParameterizedTest
  @CsvSource({
    "504b0304, office document",
    "255044462d, PDF",
    "7b5c727466, rich-text",
    "cafebabe, Java class",
    "7f454c46020101000000, not text",
    "fffe6100d8, cut short"
  })
  void namesWhatIsNotText(String hex, String cause) {
    InputException refusal =
        assertThrows(InputException.class, () -> decoded(java.util.HexFormat.of().parseHex(hex)));
    assertEquals(FileError.ENCODING, refusal.diagnostics().get(0).code());
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  @Test
  void saysWhyAPathCannotBeRead() throws IOException {
    Files.writeString(folder.resolve("race.hyn"), TEXT);
    assertTrue(refusal(folder).message().endsWith("it is a folder"));
    assertEquals("did you mean `race.hyn`?", refusal(folder.resolve("rase.hyn")).help());
    assertEquals("did you mean `race.hyn`?", refusal(folder.resolve("race")).help());
    assertEquals("its folder does not exist either", refusal(folder.resolve("no/race.hyn")).help());
  }

  private static SourceDiagnostic refusal(Path path) {
    return assertThrows(InputException.class, () -> SourceReader.read(path)).diagnostics().get(0);
  }

  @Test
  void refusesAnEndlessStream() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return 0;
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            return length;
          }
        };
    assertEquals(
        FileError.LIMIT,
        assertThrows(InputException.class, () -> SourceReader.read("-", endless))
            .diagnostics()
            .get(0)
            .code());
  }
}
