/** Collations and extensions for Apache jSieve. Start at {@link io.casemap.sieve.CasemapSieve}. */
// jSieve, mime4j and re2j have no module names but those of their files.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.casemap.sieve {
  requires transitive io.casemap;
  requires transitive apache.jsieve.core;
  requires io.casemap.mail;
  requires apache.mime4j.core;
  requires re2j;
  requires static org.jspecify;

  // The libraries of jSieve that have a descriptor. An automatic module brings in none.
  requires org.apache.commons.io;
  requires org.slf4j;

  exports io.casemap.sieve;
}
