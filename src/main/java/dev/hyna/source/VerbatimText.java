package dev.hyna.source;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text as its author has it, beside the {@link SourceFile} that Hyna reads. The two have the same
 * lines, but a byte-order mark or a decomposed accent makes their offsets differ. Whatever edits a
 * file, or points into an editor, translates offsets here.
 */
public final class VerbatimText {
  private static final Pattern GRAPHEME = Pattern.compile("\\X");
  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252");

  private final String text;
  private final SourceFile file;

  /** For each offset of the file, the offset in the text; null where the two are the same. */
  private final int @Nullable [] offsets;

  public VerbatimText(String name, String text) throws InputException {
    this.text = text;
    this.file = SourceReader.of(name, text);
    this.offsets = file.text().equals(text) ? null : align(text, file.text());
  }

  /** A character set that reads the bytes as Hyna does, and writes them back unchanged. */
  public static Charset charsetOf(String name, byte[] bytes) throws InputException {
    String read = SourceReader.decode(name, bytes).text();
    for (String candidate : CHARSETS) {
      Charset charset = Charset.forName(candidate);
      String text = new String(bytes, charset);
      if (Arrays.equals(text.getBytes(charset), bytes)
          && SourceReader.of(name, text).text().equals(read)) {
        return charset;
      }
    }
    throw new InputException(
        SourceDiagnostic.error(
                FileError.ENCODING, name + " mixes encodings, so it cannot be edited safely", null)
            .withHelp("save it as plain text in UTF-8"));
  }

  /** Accents are composed only within one grapheme, so the texts are aligned at their borders. */
  private static int[] align(String text, String plain) {
    int[] offsets = new int[plain.length() + 1];
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    int at = 0;
    for (Matcher next = GRAPHEME.matcher(text).region(start, text.length()); next.find(); ) {
      String grapheme = next.group();
      int length =
          plain.startsWith(grapheme, at) ? grapheme.length() : Typography.plain(grapheme).length();
      for (int i = 0; i < length && at < offsets.length; i++) {
        offsets[at++] = Math.min(next.start() + i, next.end() - 1);
      }
    }
    Arrays.fill(offsets, at, offsets.length, text.length());
    return offsets;
  }

  public String text() {
    return text;
  }

  public SourceFile file() {
    return file;
  }

  /** The author's spelling of the part of the file between two offsets. */
  public String text(int start, int end) {
    return text.substring(textOffset(start), textOffset(end));
  }

  public int textOffset(int fileOffset) {
    return offsets == null ? fileOffset : offsets[fileOffset];
  }

  public int fileOffset(int textOffset) {
    if (offsets == null) {
      return textOffset;
    }
    int found = Arrays.binarySearch(offsets, textOffset);
    while (found > 0 && offsets[found - 1] == textOffset) {
      found--;
    }
    return found >= 0 ? found : Math.max(0, -found - 2);
  }
}
