package io.casemap.sieve.internal.match;

import org.apache.jsieve.exception.SyntaxException;

/** The operators of RFC 5231 section 4. */
public enum Relation {
  GT,
  GE,
  LT,
  LE,
  EQ,
  NE;

  static Relation named(String name) throws SyntaxException {
    for (Relation relation : values()) {
      if (relation.name().equalsIgnoreCase(name)) {
        return relation;
      }
    }
    throw new SyntaxException("expected \"gt\", \"ge\", \"lt\", \"le\", \"eq\" or \"ne\"");
  }

  boolean holds(int order) {
    return switch (this) {
      case GT -> order > 0;
      case GE -> order >= 0;
      case LT -> order < 0;
      case LE -> order <= 0;
      case EQ -> order == 0;
      case NE -> order != 0;
    };
  }
}
