/** The i;unicode-casemap collation and its relatives. Start at {@link io.casemap.Collation}. */
@SuppressWarnings("module") // The modules named below are built after this one.
module io.casemap {
  requires static org.jspecify;
  // Nothing links to it, but without it jlink leaves out euc-kr, big5, windows-1256 and others.
  requires jdk.charsets;

  exports io.casemap;
  exports io.casemap.casing;
  exports io.casemap.internal to
      io.casemap.mail,
      io.casemap.sieve,
      io.casemap.jakarta,
      io.casemap.documents;
  exports io.casemap.internal.keys to
      io.casemap.mail,
      io.casemap.sieve;
  exports io.casemap.internal.search to
      io.casemap.mail,
      io.casemap.sieve;
  exports io.casemap.internal.charset to
      io.casemap.mail,
      io.casemap.sieve;
}
