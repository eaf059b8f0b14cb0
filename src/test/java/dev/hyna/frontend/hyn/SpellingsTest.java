package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.testing.Programs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the textbooks' spellings against the plain ones, run for run. */
class SpellingsTest {
  private static final String DECLARATIONS =
      "secret h, k : 0..3; public l : 0..9; var a[3] : u8; var g[2][4] : bool;\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          if (h > 1) then l := 1; else if (k > 1) then { l := 2; } # if (h > 1) l := 1; else if (k > 1) l := 2;
          while (l < h) do l++; while (l < k) do { l++; } while (l < 2) do { l++; } # while (l < h) l++; while (l < k) l++; while (l < 2) l++;
          while (l < h) do { l++; } while (l < k); # while (l < h) { do { l++; } while (l < k); }
          for (var i := -1; i < a.length; i++) output(i); # for (i : -1..2) output(i);
          var c[a.length] : u8; output(c.length + g[1].length); # output(7);
          record R { length : u8 } var r : R; r.length := h; output(r.length); # output(h);
          output(h xor k); output((h + k) mod 3); # output(h ^ k); output((h + k) % 3);
          var high : bool; output(h > 1 and not high or not (k > 1)); # output(h > 1 || k <= 1);
          func f() : u8 { return (h) mod (2); } output(f()); # output(h % 2);
          var then, mod, not : u8; if (h > 1) then := 1; mod := 2; output(then + mod - not); # output(h > 1 ? 3 : 2);
          proc mod(n : u8) { l := n; } if (h > 1) mod(2); for (i : 0..0) mod(k); # if (h > 1) l := 2; l := k;
          output(not(h)); func not(n : u8) : u8 { return n + 1; } # output(h + 1);
          """)
  void meansTheSame(String spelled, String plain) {
    assertEquals(
        TwinsTest.runs(Programs.load(DECLARATIONS + plain).program()),
        TwinsTest.runs(Programs.load(DECLARATIONS + spelled).program()));
  }
}
