package io.casemap.casing;

import io.casemap.internal.casing.CasingTables;
import io.casemap.internal.casing.CodePointMapping;

/** The three cases that a letter can be converted to. */
enum LetterCase {
  LOWER,
  TITLE,
  UPPER;

  CodePointMapping in(CasingTables.Mappings mappings) {
    return switch (this) {
      case LOWER -> mappings.lower();
      case TITLE -> mappings.title();
      case UPPER -> mappings.upper();
    };
  }
}
