package dev.hyna.source;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestionsTest {
  @ParameterizedTest
  @CsvSource({
    "balanse,balance",
    "Debgu,Debug",
    "DEBUG,Debug",
    "blnce,balance",
    "X,x",
    "y,",
    "bounce,",
    "balance,balanced"
  })
  void findsOnlyWhatIsClose(String written, String meant) {
    assertEquals(meant, Suggestions.closest(written, List.of("balanced", "balance", "Debug", "x")));
  }
}
