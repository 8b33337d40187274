package io.casemap.mail.internal.query;

import io.casemap.Collation;
import io.casemap.mail.Query;
import io.casemap.mail.internal.files.DocumentReader;
import io.casemap.mail.internal.mime.Deadline;
import io.casemap.mail.internal.mime.MailMessage;
import io.casemap.mail.internal.mime.MessageSource;
import io.casemap.mail.internal.text.MailRules;
import io.casemap.mail.internal.text.Profile;
import java.util.Optional;
import java.util.ServiceLoader;

/** The settings of MailReader and CollatedMail. One that was set wins over the profile. */
public record ReadingOptions(
    Collation collation, String fallbackLabel, Profile profile, MailRules rules) {
  public static ReadingOptions of(Collation collation) {
    return new ReadingOptions(
        collation, MailRules.DEFAULT_FALLBACK, Profile.STANDARD, MailRules.DEFAULT);
  }

  public ReadingOptions withProfile(Profile other) {
    MailRules changed =
        other
            .rules()
            .with(MailRules.FALLBACK, fallbackLabel)
            .with(MailRules.ATTACHMENTS, rules.attachments().toString());
    return new ReadingOptions(collation, fallbackLabel, other, changed);
  }

  public ReadingOptions withFallbackCharset(String label) {
    return new ReadingOptions(collation, label, profile, rules.with(MailRules.FALLBACK, label));
  }

  public ReadingOptions withAttachments(String depth) {
    MailRules changed = rules.with(MailRules.ATTACHMENTS, depth);
    if (changed.readsDocuments() && OnThePath.DOCUMENTS.isEmpty()) {
      throw new IllegalStateException(
          "a search of documents needs io.casemap:casemap-documents on the path");
    }
    return new ReadingOptions(collation, fallbackLabel, profile, changed);
  }

  public Evaluator compile(Query query) {
    return new Evaluator(QueryTree.of(query), collation);
  }

  public MailMessage open(MessageSource source) {
    return new MailMessage(
        source,
        rules,
        Deadline.NONE,
        rules.readsDocuments() ? OnThePath.DOCUMENTS.orElseThrow() : DocumentReader.NONE);
  }

  /** One for the whole program, which is looked for on first use. */
  private static final class OnThePath {
    static final Optional<DocumentReader> DOCUMENTS =
        ServiceLoader.load(DocumentReader.class, DocumentReader.class.getClassLoader()).findFirst();
  }
}
