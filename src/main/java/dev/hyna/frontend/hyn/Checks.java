package dev.hyna.frontend.hyn;

import dev.hyna.work.Budget;

/** What every stage of one load shares. */
record Checks(Errors errors, Meter meter, Expressions expressions, Shapes shapes) {
  static Checks of(Errors errors, Budget budget) {
    Meter meter = new Meter(errors, budget);
    Expressions expressions = new Expressions(errors, meter);
    return new Checks(errors, meter, expressions, new Shapes(errors, expressions));
  }
}
