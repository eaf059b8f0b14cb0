package dev.hyna.report;

import dev.hyna.check.Violation;
import dev.hyna.explain.Explanation;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Formula;
import dev.hyna.policy.Part;
import dev.hyna.source.Code;

/** The codes of the results that have neither a diagnostic nor a cause to name them. */
public enum ResultCode implements Code {
  FORMULA,
  ACTIONS,
  UNKNOWN;

  /**
   * A finding's cause, or else the definition that was asked for, or else the kind of rule that it
   * breaks.
   */
  public static Code of(Explanation finding) {
    Definition asked = finding.violation().policy().definition();
    return finding.cause() != null ? finding.cause() : asked != null ? asked : brokenBy(finding);
  }

  public static Code brokenBy(Explanation finding) {
    Part part = finding.violation().part();
    if (part != null && part.formula() instanceof Formula.Secrecy secrecy) {
      return secrecy.definition();
    }
    return finding.violation().reason() == Violation.Difference.CLOSERS ? ACTIONS : FORMULA;
  }
}
