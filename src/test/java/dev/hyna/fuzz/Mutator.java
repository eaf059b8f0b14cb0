package dev.hyna.fuzz;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Damages texts, mostly by whole words and lines, so that many results get past the parser. */
final class Mutator {
  private static final Pattern PIECE =
      Pattern.compile("\\w+|\\s+|[-+*/<>=!&|:.]+|.", Pattern.DOTALL);
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "2",
          "-1",
          "63",
          "64",
          "256",
          "65536",
          "2147483647",
          "2147483648",
          "9223372036854775807",
          "18446744073709551615",
          "18446744073709551616");
  private static final List<String> ODDITIES =
      List.of(
          "{", "}", "(", ")", "[", "]", ";", ",", "\"", "'", "/*", "\\", "\r", "\t", "∀", "😀",
          "\u202e", "null", "");

  private final IntUnaryOperator choices;
  private final List<String> examples;

  /**
   * Makes nothing yet.
   *
   * @param choices chooses a number from 0 up to but excluding its argument
   */
  Mutator(IntUnaryOperator choices, List<String> examples) {
    this.choices = choices;
    this.examples = examples;
  }

  byte[] next() {
    String text = pick(examples);
    do {
      text = below(3) == 0 ? changeLine(text) : changePiece(text);
    } while (below(3) == 0);
    byte[] bytes = text.getBytes(below(20) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    if (bytes.length > 0 && below(20) == 0) {
      bytes[below(bytes.length)] = (byte) below(256);
    }
    return below(20) == 0 ? Arrays.copyOf(bytes, below(bytes.length + 1)) : bytes;
  }

  private String changeLine(String text) {
    List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
    int at = below(lines.size());
    switch (below(4)) {
      case 0 -> lines.remove(at);
      case 1 -> lines.add(at, pick(lines));
      case 2 -> lines.add(at, pick(List.of(pick(examples).split("\n", -1))));
      default -> Collections.swap(lines, at, below(lines.size()));
    }
    return String.join("\n", lines);
  }

  private String changePiece(String text) {
    List<String> pieces = pieces(text + "\n");
    int at = below(pieces.size());
    char first = pieces.get(at).charAt(0);
    List<String> donors = below(2) == 0 ? pieces : pieces(pick(examples) + "\n");
    List<String> alike =
        donors.stream()
            .filter(piece -> Character.getType(piece.charAt(0)) == Character.getType(first))
            .toList();
    pieces.set(
        at,
        switch (below(6)) {
          case 0 -> pick(ODDITIES);
          case 1 -> pieces.get(at) + pick(donors);
          default ->
              Character.isDigit(first) ? pick(NUMBERS) : pick(alike.isEmpty() ? donors : alike);
        });
    return String.join("", pieces);
  }

  private static List<String> pieces(String text) {
    return PIECE
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private int below(int bound) {
    return choices.applyAsInt(bound);
  }

  private <T> T pick(List<T> options) {
    return options.get(below(options.size()));
  }
}
