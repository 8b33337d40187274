package io.casemap.mail.internal.reading;

import io.casemap.mail.Hit;

/** Where in a message a text lies. The components are those of a {@link Hit}. */
public record TextOrigin(Hit.Kind kind, String part, String name) {
  /** The content of a part, which is an attachment if it has a name. */
  static TextOrigin ofContent(String part, String fileName) {
    return new TextOrigin(fileName.isEmpty() ? Hit.Kind.BODY : Hit.Kind.ATTACHMENT, part, fileName);
  }

  /** A file inside this one. Without a name it counts as a piece of this one. */
  TextOrigin inner(String fileName) {
    return ofContent(
        part, name.isEmpty() || fileName.isEmpty() ? name + fileName : name + "/" + fileName);
  }

  TextOrigin ownName() {
    return new TextOrigin(Hit.Kind.FILE_NAME, part, name);
  }
}
