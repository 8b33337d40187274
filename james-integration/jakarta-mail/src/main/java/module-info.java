/**
 * Search, sort and threading for Jakarta Mail. Start at {@link io.casemap.jakarta.CollatedMail}.
 */
module io.casemap.jakarta {
  requires transitive io.casemap;
  requires transitive io.casemap.mail;
  requires transitive jakarta.mail;
  requires static org.eclipse.angus.mail;
  requires static org.jspecify;

  exports io.casemap.jakarta;
}
