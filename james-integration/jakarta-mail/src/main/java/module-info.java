/**
 * Search, sort and threading for Jakarta Mail. Start at {@link io.casemap.jakarta.CollatedMail}.
 */
// io.casemap.mail stays automatic, since mime4j has no module name for it to require.
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module io.casemap.jakarta {
  requires transitive io.casemap;
  requires transitive io.casemap.mail;
  requires transitive jakarta.mail;
  requires static org.eclipse.angus.mail;
  requires static org.jspecify;

  // The libraries of io.casemap.mail that have a descriptor: an automatic module brings in none.
  requires org.apache.commons.io;
  requires org.jsoup;

  exports io.casemap.jakarta;
}
