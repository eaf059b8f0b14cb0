package dev.hyna.frontend.model;

import dev.hyna.source.Code;

/** What can be wrong with a JSON file or a recorded run. */
public enum ModelError implements Code {
  BAD_JSON,
  BAD_MODEL,
  BAD_RECORDING,
  UNSEEN_ACTION
}
