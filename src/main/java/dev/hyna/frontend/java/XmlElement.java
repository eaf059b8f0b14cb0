package dev.hyna.frontend.java;

import dev.hyna.frontend.java.types.JavaCode;
import dev.hyna.frontend.java.types.JavaSyntax;
import dev.hyna.frontend.java.types.Refusal;
import dev.hyna.source.Limits;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An element of an XML file, without its text. Reading one loads no DTD and no external entity.
 *
 * @param span its start tag
 */
record XmlElement(
    String name, Map<String, String> attributes, List<XmlElement> children, Span span) {
  private static final List<String> LOADING_FEATURES =
      List.of(
          "http://apache.org/xml/features/nonvalidating/load-external-dtd",
          "http://xml.org/sax/features/external-general-entities",
          "http://xml.org/sax/features/external-parameter-entities");

  /** A comment that is not closed takes the rest, so that no text is searched twice. */
  private static final Pattern SKIPPED =
      Pattern.compile("\\A\\s*+<\\?xml\\s[^<>]*+>|<!--.*?(?:-->|\\z)", Pattern.DOTALL);

  static XmlElement parse(SourceFile file) {
    Reader reader = new Reader(file);
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      for (String feature : LOADING_FEATURES) {
        factory.setFeature(feature, false);
      }
      SAXParser parser = factory.newSAXParser();
      parser.setProperty("http://apache.org/xml/properties/locale", Locale.ROOT);
      parser.parse(new InputSource(new StringReader(prepared(file.text()))), reader);
    } catch (SAXParseException e) {
      int at = JavaSyntax.offset(file, e.getLineNumber(), e.getColumnNumber());
      throw new Refusal(
          JavaCode.RIFL_INVALID,
          "this is not well-formed XML: " + e.getMessage(),
          new Span(file, at, at),
          null);
    } catch (SAXException | IOException e) {
      throw new Refusal(
          JavaCode.RIFL_INVALID, "this is not well-formed XML", new Span(file, 0, 0), null);
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException(e);
    }
    return reader.open.element().children().get(0);
  }

  /**
   * The same lines and columns, without what the parser would trip over: a lone CR, after which it
   * miscounts; a declaration, which pasting may have moved from the very start; and comments, whose
   * typographic dashes have become hyphens.
   */
  private static String prepared(String text) {
    return SKIPPED
        .matcher(text.replace("\r\n", "\n").replace('\r', '\n'))
        .replaceAll(
            match ->
                match.group().endsWith("-->") || match.group().endsWith("?>")
                    ? match.group().replaceAll("[^\\n]", " ")
                    : "$0");
  }

  String attribute(String key) {
    String value = attributes.get(key);
    if (value == null) {
      throw fault("`<" + name + ">` needs the attribute `" + key + "`", null);
    }
    return value.strip();
  }

  Refusal fault(String message, @Nullable String help) {
    return new Refusal(JavaCode.RIFL_INVALID, message, span, help);
  }

  private static final class Reader extends DefaultHandler {
    private final SourceFile file;
    private final Deque<XmlElement> open = new ArrayDeque<>();
    private @Nullable Locator locator;

    Reader(SourceFile file) {
      this.file = file;
      open.push(new XmlElement("", Map.of(), new ArrayList<>(), new Span(file, 0, 0)));
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    private Span here(char opener) {
      int end =
          locator == null
              ? 0
              : JavaSyntax.offset(file, locator.getLineNumber(), locator.getColumnNumber());
      return new Span(file, Math.max(0, file.text().lastIndexOf(opener, end - 1)), end);
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes written) {
      if (open.size() > Limits.NESTING.max()) {
        throw new Refusal(Limits.NESTING.exceeded(here('<')));
      }
      Map<String, String> attributes = new HashMap<>();
      IntStream.range(0, written.getLength())
          .forEach(i -> attributes.put(written.getQName(i), written.getValue(i)));
      XmlElement element = new XmlElement(name, attributes, new ArrayList<>(), here('<'));
      open.element().children().add(element);
      open.push(element);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
      open.pop();
    }

    @Override
    public void skippedEntity(String name) {
      if (!name.startsWith("%") && !name.startsWith("[")) {
        throw new Refusal(
            JavaCode.RIFL_INVALID,
            "the external entity `" + name + "` is never loaded",
            here('&'),
            "paste its text here");
      }
    }
  }
}
