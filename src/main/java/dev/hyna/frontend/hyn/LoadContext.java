package dev.hyna.frontend.hyn;

import dev.hyna.work.Budget;

/** What every stage of one load shares. */
record LoadContext(Errors errors, Meter meter, Expressions expressions, VariableShapes shapes) {
  static LoadContext of(Errors errors, Budget budget) {
    Meter meter = new Meter(errors, budget);
    Expressions expressions = new Expressions(errors, meter);
    return new LoadContext(errors, meter, expressions, new VariableShapes(errors, expressions));
  }
}
