package dev.hyna.source;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The text that some bytes spell.
 *
 * @param guessed whether some bytes were not UTF-8 and were taken as Windows-1252
 */
record Decoding(String text, boolean guessed) {
  private static final String SAVE_AS_TEXT = "save it as plain text in UTF-8";

  static Decoding of(String name, byte[] bytes) throws InputException {
    String format = otherFormat(bytes);
    if (format != null) {
      throw refusal(name + " is " + format + ", not plain text");
    }
    Charset wide = wideCharset(bytes);
    Decoding decoding = wide == null ? narrow(bytes) : wide(name, bytes, wide);
    if (decoding.text().indexOf(0) >= 0) {
      throw refusal(
          name
              + " is not text: it holds zero bytes, as binary files and files of mixed encodings do");
    }
    return decoding;
  }

  private static @Nullable String otherFormat(byte[] bytes) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      return "an archive or an office document";
    } else if (startsWith(bytes, '%', 'P', 'D', 'F', '-')) {
      return "a PDF document";
    } else if (startsWith(bytes, '{', '\\', 'r', 't', 'f')) {
      return "a rich-text document";
    } else if (startsWith(bytes, 0xCA, 0xFE, 0xBA, 0xBE)) {
      return "a compiled Java class";
    }
    return startsWith(bytes, 0x1F, 0x8B) ? "a compressed file" : null;
  }

  /**
   * UTF-16 or UTF-32, by the byte-order mark. Without one, UTF-16 shows in its ASCII characters,
   * which have a zero byte on one side.
   */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return StandardCharsets.UTF_16;
    }
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i & 1] += bytes[i] == 0 ? 1 : 0;
    }
    int more = Math.max(zeros[0], zeros[1]);
    if (more <= bytes.length / 16 || Math.min(zeros[0], zeros[1]) > more / 4) {
      return null;
    }
    return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
  }

  private static Decoding wide(String name, byte[] bytes, Charset charset) throws InputException {
    try {
      return new Decoding(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false);
    } catch (CharacterCodingException e) {
      throw refusal(name + " looks like " + charset.name() + ", but is damaged or cut short");
    }
  }

  /** Falls back byte by byte, since text pasted between editors can hold both encodings. */
  private static Decoding narrow(byte[] bytes) {
    CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    String legacy = null;
    while (utf8.decode(in, out, true).isError()) {
      legacy = legacy == null ? new String(bytes, Charset.forName("windows-1252")) : legacy;
      out.put(legacy.charAt(in.position()));
      in.position(in.position() + 1);
    }
    return new Decoding(out.flip().toString(), legacy != null);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    boolean matches = bytes.length >= prefix.length;
    for (int i = 0; matches && i < prefix.length; i++) {
      matches = (bytes[i] & 0xFF) == prefix[i];
    }
    return matches;
  }

  private static InputException refusal(String message) {
    return new InputException(
        SourceDiagnostic.error(FileError.ENCODING, message, null).withHelp(SAVE_AS_TEXT));
  }
}
