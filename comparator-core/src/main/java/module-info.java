/** The i;unicode-casemap collation and its relatives. Start at {@link io.casemap.Collation}. */
@SuppressWarnings("module") // The modules named below are built after this one.
module io.casemap {
  requires static org.jspecify;

  exports io.casemap;
  exports io.casemap.casing;
  exports io.casemap.internal to
      io.casemap.mail,
      io.casemap.sieve,
      io.casemap.jakarta;
  exports io.casemap.internal.charset to
      io.casemap.mail,
      io.casemap.sieve;
}
