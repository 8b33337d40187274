package example;

import io.casemap.Collation;
import io.casemap.jakarta.CollatedMail;
import io.casemap.mail.SortKey;
import io.casemap.mail.ThreadAlgorithm;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.Session;
import jakarta.mail.Store;
import java.util.Properties;

/** ModulePathIT's program. Takes a port, a user and a password, and prints answers and modules. */
public final class Modular {
  private Modular() {}

  public static void main(String[] args) throws Exception {
    CollatedMail mail = CollatedMail.using(Collation.UNICODE_CASEMAP);
    try (Store store = Session.getInstance(new Properties()).getStore("imap")) {
      store.connect("127.0.0.1", Integer.parseInt(args[0]), args[1], args[2]);
      Folder inbox = store.getFolder("INBOX");
      inbox.open(Folder.READ_WRITE);
      Message[] all = inbox.getMessages();
      System.out.println("streamed " + inbox.search(mail.body("KÖLN")).length);
      System.out.println("found " + mail.search(all, mail.text("KÖLN")).length);
      System.out.println("first " + mail.sort(all, SortKey.SUBJECT.ascending())[0].getSubject());
      System.out.println("threads " + mail.thread(all, ThreadAlgorithm.REFERENCES).size());
    }
    ModuleLayer.boot().modules().forEach(module -> System.out.println(module.getName()));
  }
}
