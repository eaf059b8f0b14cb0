package dev.hyna.frontend.model;

import dev.hyna.source.InputException;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.source.SourceFile;
import dev.hyna.source.Span;
import dev.hyna.work.Budget;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * One CSV file as a spreadsheet may have saved it: its header, found below any title, and its rows.
 */
final class Sheet {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int LONGEST_TITLE = 100;

  /** Takes the cells of a row that is not blank, one for each column of the header. */
  interface RowReader {
    void row(Span span, List<String> cells) throws InputException;
  }

  private final SourceFile file;
  private final char delimiter;
  private final Span headerLine;
  private final List<String> header;

  private Sheet(SourceFile file, char delimiter, Span headerLine, List<String> header) {
    this.file = file;
    this.delimiter = delimiter;
    this.headerLine = headerLine;
    this.header = header;
  }

  /**
   * The header is the first line with an expected name in a cell of its own, under the delimiter
   * that shows the most of them. With no such line it is the first that has the most cells.
   */
  static Sheet of(SourceFile file, Predicate<String> expected) throws InputException {
    Sheet widest = null;
    for (int line = 1; line <= Math.min(file.lineCount(), LONGEST_TITLE); line++) {
      Sheet best = null;
      for (char delimiter : DELIMITERS) {
        Sheet sheet =
            new Sheet(file, delimiter, file.line(line), split(file.line(line), delimiter));
        if (sheet.count(expected) > (best == null ? 0 : best.count(expected))) {
          best = sheet;
        }
        if (sheet.width() > (widest == null ? 0 : widest.width())) {
          widest = sheet;
        }
      }
      if (best != null) {
        return best;
      }
    }
    if (widest == null) {
      throw error(
          "this file has no header and no rows",
          file.line(1),
          "a run is a header of variable names, then a row for each moment");
    }
    if (widest.count(cell -> WrittenValues.plain(cell) != null) > 0) {
      throw error(
          "this file has no header: its first row holds values",
          widest.headerLine,
          "put a row of variable names above it");
    }
    return widest;
  }

  List<String> header() {
    return header;
  }

  Span headerLine() {
    return headerLine;
  }

  private long count(Predicate<String> test) {
    return header.stream().filter(test).count();
  }

  private long width() {
    return count(cell -> !cell.isEmpty());
  }

  void read(RowReader reader, Budget budget) throws InputException {
    int first = headerLine.line() + 1;
    int offset = first > file.lineCount() ? file.text().length() : file.line(first).start();
    long linesRead = 0;
    try (CSVParser parser = parser(file.text().substring(offset), delimiter)) {
      for (CSVRecord record : parser) {
        budget.spend(8L * record.size());
        linesRead = parser.getCurrentLineNumber();
        List<String> cells = cells(record);
        if (!cells.isEmpty()) {
          Span row = file.line(file.lineOf(offset + (int) record.getCharacterPosition()));
          reader.row(row, fitted(cells, row));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw error(
          "the quotes in this row do not pair up",
          file.line((int) Math.min(file.lineCount(), first + linesRead)),
          "quote a whole cell or none of it, and double a quote inside it");
    }
  }

  private List<String> fitted(List<String> cells, Span row) throws InputException {
    if (cells.size() > header.size()) {
      throw error(
          "this row has " + cells.size() + " cells, but the header has " + header.size(),
          cell(row, header.size()),
          "name every column, and quote a cell that holds "
              + (delimiter == '\t' ? "a tab" : "`" + delimiter + "`"));
    }
    if (cells.equals(header)) {
      throw error("the header stands here again", row, "put each run in a file of its own");
    }
    while (cells.size() < header.size()) {
      cells.add("");
    }
    return cells;
  }

  /** Where a column stands in a row; the row's end where it stops short. */
  Span cell(Span row, int column) {
    int start = row.start();
    int passed = 0;
    boolean quoted = false;
    for (int at = start; at < row.end(); at++) {
      quoted ^= file.text().charAt(at) == '"';
      if (!quoted && file.text().charAt(at) == delimiter) {
        if (passed++ == column) {
          return new Span(file, start, at);
        }
        start = at + 1;
      }
    }
    return new Span(file, passed == column ? start : row.end(), row.end());
  }

  /** A line that is no CSV under this delimiter has no cells. */
  private static List<String> split(Span line, char delimiter) {
    try (CSVParser parser = parser(line.text(), delimiter)) {
      List<CSVRecord> records = parser.getRecords();
      return records.isEmpty() ? List.of() : cells(records.get(0));
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  /** Without the empty cells at its end, which spreadsheets add and drop freely. */
  private static List<String> cells(CSVRecord record) {
    List<String> cells = new ArrayList<>(record.size());
    for (String cell : record.values()) {
      cells.add(cell.strip());
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private static CSVParser parser(String text, char delimiter) throws IOException {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreSurroundingSpaces(true)
        .get()
        .parse(new StringReader(text));
  }

  static InputException error(String message, @Nullable Span span, @Nullable String help) {
    return new InputException(
        SourceDiagnostic.error(ModelError.BAD_RECORDING, message, span).withHelp(help));
  }
}
