package io.casemap.sieve.internal.match;

import io.casemap.sieve.internal.syntax.ScriptException;

/** The operators of RFC 5231 section 4. */
public enum Relation {
  GT,
  GE,
  LT,
  LE,
  EQ,
  NE;

  public static Relation named(String name) {
    for (Relation relation : values()) {
      if (relation.name().equalsIgnoreCase(name)) {
        return relation;
      }
    }
    throw new ScriptException("expected \"gt\", \"ge\", \"lt\", \"le\", \"eq\" or \"ne\"");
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
