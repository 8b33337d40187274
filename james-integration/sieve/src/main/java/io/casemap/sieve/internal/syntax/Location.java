package io.casemap.sieve.internal.syntax;

/** Where a command or a test starts in its script. Both numbers count from 1. */
public record Location(int line, int column) {}
