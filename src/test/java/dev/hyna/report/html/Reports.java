package dev.hyna.report.html;

import dev.hyna.analysis.Frontends;
import dev.hyna.analysis.Input;
import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;

/** Reports on programs that are given as text. */
final class Reports {
  /** The runs part after some three thousand steps, and go on as long again. */
  static final String LONG_RUNS =
      """
      secret h : 0..1;
      public l : 0..1999;
      var i : 0..1999;
      while (i < 1999) {
        i := i + 1;
        l := i == 1000 ? h : i;
      }
      """;

  private Reports() {}

  static Report check(String name, String text) {
    return new Input(
            name,
            budget -> Frontends.load(new SourceFile(name, text), LoadOptions.NONE, null, budget))
        .check(CheckOptions.DEFAULT, null, Budget.unlimited());
  }

  static Report checkCase(String path) {
    return check(path, Assets.read("cases/" + path));
  }
}
