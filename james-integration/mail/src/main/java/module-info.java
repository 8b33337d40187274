/** Reads, searches and orders mail, with no host. Start at {@link io.casemap.mail.MailReader}. */
@SuppressWarnings("module") // The modules named below are built after this one.
module io.casemap.mail {
  requires transitive io.casemap;
  requires org.jsoup;
  requires static org.jspecify;

  exports io.casemap.mail;
  exports io.casemap.mail.internal.files to
      io.casemap.documents,
      io.casemap.jakarta,
      io.casemap.sieve;
  exports io.casemap.mail.internal.header to
      io.casemap.sieve;
  exports io.casemap.mail.internal.mime to
      io.casemap.jakarta,
      io.casemap.sieve;
  exports io.casemap.mail.internal.order to
      io.casemap.jakarta;
  exports io.casemap.mail.internal.query to
      io.casemap.jakarta;
  exports io.casemap.mail.internal.reading to
      io.casemap.jakarta,
      io.casemap.sieve;
  exports io.casemap.mail.internal.search to
      io.casemap.sieve;
  exports io.casemap.mail.internal.text to
      io.casemap.jakarta,
      io.casemap.sieve;

  uses io.casemap.mail.internal.files.DocumentReader;
}
