package dev.hyna.program;

import java.util.List;

/** An edge of a control-flow graph: a {@link Step}, or what a front end is making into one. */
public interface FlowEdge {
  int from();

  int to();

  Expr guard();

  List<Effect> effects();
}
