package io.casemap.mail.internal.reading;

import io.casemap.mail.Hit;

/** Where in a message a text lies. The components are those of a {@link Hit}. */
public record Location(Hit.Kind kind, String part, String name) {
  /** The content of a part, which is an attachment if it has a name. */
  static Location ofContent(String part, String fileName) {
    return new Location(fileName.isEmpty() ? Hit.Kind.BODY : Hit.Kind.ATTACHMENT, part, fileName);
  }

  /** A file inside this one. Without a name it counts as a piece of this one. */
  Location inner(String fileName) {
    return ofContent(
        part, name.isEmpty() || fileName.isEmpty() ? name + fileName : name + "/" + fileName);
  }

  Location ownName() {
    return new Location(Hit.Kind.FILE_NAME, part, name);
  }
}
