package dev.hyna.report.machine;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes test results in the XML that CI servers read. */
public final class JunitXml {
  /** How a test case did not pass; each is named after its element. */
  public enum Kind {
    FAILURE,
    ERROR,
    SKIPPED
  }

  /** Why a test case did not pass, as a code, in one line and in full. */
  public record Fault(Kind kind, String type, String message, String text) {}

  /** A test case, which passed where it has no fault. */
  public record TestCase(String name, long millis, @Nullable Fault fault) {}

  /** The test cases of one file, and any text that goes with them. */
  public record Suite(String file, List<TestCase> cases, String output) {}

  private JunitXml() {}

  public static String render(List<Suite> suites) {
    StringBuilder xml =
        new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"hyna\"");
    xml.append(counts(suites.stream().flatMap(suite -> suite.cases().stream()).toList()))
        .append(">\n");
    for (Suite suite : suites) {
      xml.append("  <testsuite")
          .append(attribute("name", suite.file()))
          .append(counts(suite.cases()))
          .append(">\n");
      suite.cases().forEach(test -> testCase(xml, suite.file(), test));
      if (!suite.output().isEmpty()) {
        xml.append("    <system-out>").append(escape(suite.output())).append("</system-out>\n");
      }
      xml.append("  </testsuite>\n");
    }
    return xml.append("</testsuites>\n").toString();
  }

  private static void testCase(StringBuilder xml, String file, TestCase test) {
    xml.append("    <testcase")
        .append(attribute("classname", file))
        .append(attribute("name", test.name()))
        .append(time(test.millis()));
    Fault fault = test.fault();
    if (fault == null) {
      xml.append("/>\n");
      return;
    }
    String element = fault.kind().name().toLowerCase(Locale.ROOT);
    xml.append(">\n      <")
        .append(element)
        .append(fault.kind() == Kind.SKIPPED ? "" : attribute("type", fault.type()))
        .append(attribute("message", fault.message()));
    xml.append('>')
        .append(escape(fault.text()))
        .append("</")
        .append(element)
        .append(">\n    </testcase>\n");
  }

  private static String counts(List<TestCase> cases) {
    return attribute("tests", cases.size())
        + attribute("failures", count(cases, Kind.FAILURE))
        + attribute("errors", count(cases, Kind.ERROR))
        + attribute("skipped", count(cases, Kind.SKIPPED))
        + time(cases.stream().mapToLong(TestCase::millis).sum());
  }

  private static long count(List<TestCase> cases, Kind kind) {
    return cases.stream()
        .filter(test -> test.fault() != null && test.fault().kind() == kind)
        .count();
  }

  private static String time(long millis) {
    return attribute("time", BigDecimal.valueOf(millis, 3).toPlainString());
  }

  private static String attribute(String name, Object value) {
    return " "
        + name
        + "=\""
        + escape(value.toString()).replace("\"", "&quot;").replace("\n", "&#10;")
        + "\"";
  }

  /** XML 1.0 has no spelling for most control characters, which the JDK's writer lets through. */
  private static String escape(String text) {
    return text.replaceAll(
            "[^\\t\\n\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "\uFFFD")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
