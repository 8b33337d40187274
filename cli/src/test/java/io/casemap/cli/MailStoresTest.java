package io.casemap.cli;

import static io.casemap.cli.Store.SEPARATOR;
import static io.casemap.cli.Store.found;
import static io.casemap.cli.Store.gzip;
import static io.casemap.cli.Store.list;
import static io.casemap.cli.Store.mbox;
import static io.casemap.cli.Store.message;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MailStoresTest {
  @TempDir Path folder;

  /** As a folder, a zip on disk, a zip in a pipe and a tgz, and without a warning. */
  private void assertHolds(Store store, String... expected) throws IOException {
    Path saved = store.saveIn(folder.resolve("store"));
    Path zip = Files.write(folder.resolve("store.zip"), store.zip());
    Path tgz = Files.write(folder.resolve("store.tgz"), gzip(store.tar()));
    for (Run run : List.of(list(saved), list(zip))) {
      assertThat(run.errors()).isEmpty();
      assertThat(found(run)).containsExactly(expected);
    }
    for (Run run : List.of(list(tgz), list(store.zip(), "-"))) {
      assertThat(run.errors()).isEmpty();
      assertThat(found(run).stream().map(row -> row.replaceFirst(".*:", "")))
          .containsExactlyInAnyOrderElementsOf(
              Arrays.stream(expected).map(row -> row.replaceFirst(".*:", "")).toList());
    }
  }

  @Test
  void maildirPlusPlus() throws IOException {
    assertHolds(
        new Store()
            .with("new/1700000002.M1.host", message("second"))
            .with("cur/1700000001.M1.host:2,S", message("first"))
            .with("tmp/half", message("not delivered yet"))
            .with("dovecot-uidlist", "3 V1 N3\n")
            .with("dovecot.index.log", "\1\2")
            .with("subscriptions", "Sent\n")
            .with("courierimapkeywords/:list", "x")
            .with(".git/new/1700000005.M1.host", message("patch"))
            .with(".notmuch/xapian/copy", message("no folder"))
            .with(".Sent/maildirfolder", "")
            .with(".Sent/cur/1700000003.M1.host:2,S", gzip(message("packed").getBytes(UTF_8)))
            .with(".Work.Entw&APw-rfe &- R&D-1/cur/4", mbox("envelope", "only quoted")),
        "INBOX:first",
        "INBOX:second",
        "Sent:packed",
        "Work/Entwürfe & R&D-1:envelope",
        "git:patch");
  }

  @Test
  void nestedMaildirs() throws IOException {
    assertHolds(
        new Store()
            .with("Inbox/cur/1,U=1:2,", message("a"))
            .with("Inbox/.uidvalidity", "1\n2\n")
            .with("Inbox/.mbsyncstate", "FarUidValidity 1\n")
            .with("Lists/cur/1", message("b"))
            .with("Lists/v1.2/new/1700000001.M1.host", message("c"))
            .with("tmp/cur/1", message("d"))
            .with(".notmuch/xapian/flintlock", "x"),
        "Inbox:a",
        "Lists:b",
        "Lists/v1.2:c",
        "tmp:d");
  }

  @Test
  void foldersOfEmlFiles() throws IOException {
    assertHolds(
        new Store()
            .with("a.EML", message("a"))
            .with("._a.EML", "\0\5\26\7")
            .with(".DS_Store", "\0\0\0\1Bud1")
            .with("2024/May/b.Eml", "\uFEFF" + message("b"))
            .with("2024/Thumbs.db", "x")
            .with("new/saved as text.txt", message("c")),
        "store:a",
        "2024/May:b",
        "new:c");
  }

  @Test
  void thunderbird() throws IOException {
    String start = "From - Mon Jan 01 10:00:00 2024\nX-Mozilla-Status: ";
    assertHolds(
        new Store()
            .with(
                "Inbox",
                (start + "0001\n" + message("kept"))
                    + (start + "0009\n" + message("deleted"))
                    + ("From \nX-Mozilla-Status: 8001\n"
                        + message("new")
                        + "X-Mozilla-Status: 0008\n"))
            .with("Inbox.msf", "// <!-- <mdb:mork:z v=\"1.4\"/> -->")
            .with("Inbox.mozmsgs/1.wdseml", message("copy"))
            .with("Trash", "")
            .with("msgFilterRules.dat", "version=\"9\"\n")
            .with("Inbox.sbd/2024", mbox("a", "b")),
        "Inbox:kept",
        "Inbox:new",
        "Inbox/2024:a",
        "Inbox/2024:b");
  }

  @Test
  void appleMail() throws IOException {
    String data = "Work.mbox/Old.mbox/0A1B/Data/1/";
    String text = message("a").strip();
    String plist = "<?xml version=\"1.0\"?><key>date-received</key><integer>86400</integer>";
    assertHolds(
        new Store()
            .with(data + "Messages/10.partial.emlx", message("b").length() + "\n" + message("b"))
            .with(data + "Messages/9.emlx", text.length() + "     \n" + text + plist)
            .with(data + "Attachments/10/2/forwarded.eml", message("attached"))
            .with("Work.mbox/Info.plist", plist)
            .with("Export.mbox/mbox", mbox("c"))
            .with("Export.mbox/table_of_contents", "\0\15"),
        "Export:c",
        "Work/Old:a",
        "Work/Old:b");
    assertThat(list(folder.resolve("store/Work.mbox")).out()).contains("1970-01-02");
    assertThat(found(list(folder.resolve("store/Export.mbox")))).containsExactly("Export:c");
    assertThat(Run.of("", "mail", "search", "--text", "xml", folder + "/store").status()).isOne();
  }

  @Test
  void mh() throws IOException {
    assertHolds(
        new Store()
            .with("inbox/10", message("ten"))
            .with("inbox/9", message("nine"))
            .with("context", "Current-Folder: inbox\n")
            .with("new/1", message("one"))
            .with("inbox/,8", message("removed"))
            .with("inbox/.mh_sequences", "cur: 9\nto: 10\n"),
        "inbox:nine",
        "inbox:ten",
        "new:one");
  }

  @Test
  void mboxesThatKeepEarlierEnvelopesOrLieInAFolderCalledNew() throws IOException {
    assertHolds(
        new Store()
            .with("hops", mbox("a", "b").replace(SEPARATOR, SEPARATOR + ">" + SEPARATOR))
            .with("new/2023", mbox("c", "d")),
        "hops:a",
        "hops:b",
        "new/2023:c",
        "new/2023:d");
  }

  @Test
  void anEmptyMessageFileIsCounted() throws IOException {
    new Store()
        .with("Trash", "")
        .with("a.mbox", "")
        .with("a.eml", "")
        .with("cur/1", "")
        .saveIn(folder);
    assertThat(list(folder).errors()).contains("skipped 2 files", "a.eml", "cur/1");
  }

  @Test
  void aZipThatBreaksOffGivesTheMailBeforeTheBreak() throws IOException {
    byte[] zip = new Store().with("1.eml", message("a")).with("2.eml", message("b")).zip();
    int cut = new String(zip, ISO_8859_1).indexOf("2.eml") + 10;
    Run run = list(Files.write(folder.resolve("cut.zip"), Arrays.copyOf(zip, cut)));
    assertThat(found(run)).containsExactly("cut:a");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.errors()).contains("cut.zip: is damaged");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", "\r\r\n"})
  void mboxesWithAnyLineEnd(String end) throws IOException {
    String quoted = ("See this:\n\n" + mbox("quoted") + "Bye\n").replace("\n", end);
    String header = SEPARATOR + "Subject: %s\nContent-Length: %d\n\n";
    String mbox =
        header.formatted("counted", quoted.length()).replace("\n", end)
            + quoted
            + ("\n" + header.formatted("too long", 40) + "\nFrom here\nhttp://a\n\n")
                .replace("\n", end)
            + (header.formatted("too short", 1) + "text\n\n").replace("\n", end)
            + header.formatted("last", quoted.length()).replace("\n", end)
            + quoted;
    for (byte[] octets : List.of(mbox.getBytes(UTF_8), gzip(mbox.getBytes(UTF_8)))) {
      assertThat(found(list(octets, "-")))
          .containsExactly(":counted", ":too long", ":too short", ":last");
    }
    assertThat(Run.of(mbox, "mail", "search", "--body", "bye").out().lines()).hasSize(3);
  }

  @Test
  void aRowNamesItsFolderAndFileAndOneWarningCountsTheRest() throws IOException {
    Store takeout =
        new Store()
            .with("Takeout/Mail/All mail.mbox", mbox("a"))
            .with("Takeout/Drive/notes.txt", "Note: not mail\n")
            .with("Takeout/Drive/poem", "From the hills\nI came\n")
            .with("Takeout/Drive/a.docx", new Store().with("b.eml", message("b")).zip());
    Path zip = Files.write(folder.resolve("takeout"), takeout.zip());
    Run run = Run.of("", "mail", "sort", zip.toString());
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains("folder: file", "Takeout/Mail/All mail: " + zip + "!/Takeout/Mail/All mail.mbox");
    assertThat(run.errors()).hasLineCount(1).contains("skipped 3 files", "notes.txt");
  }

  @Test
  void textThatStartsLikeAnArchiveIsText() throws IOException {
    new Store()
        .with("a", "BZh is bzip2\n")
        .with("b", "PK00 is zip\n")
        .with("c", message("c"))
        .saveIn(folder);
    Run run = list(folder);
    assertThat(run.status()).isZero();
    assertThat(run.errors()).contains("skipped 2 files");
  }

  @Test
  void outlookIsNamed() throws IOException {
    byte[] compound = "\u00D0\u00CF\u0011\u00E0\u00A1\u00B1\u001A\u00E1".getBytes(ISO_8859_1);
    new Store()
        .with("backup", "!BDN\0\0")
        .with("a.MSG", compound)
        .with("letter.doc", compound)
        .with("text.msg", message("a"))
        .saveIn(folder);
    for (String name : List.of("backup", "a.MSG", ".")) {
      Run run = list(folder.resolve(name));
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.errors()).contains("Outlook", "readpst");
    }
    assertThat(list(folder.resolve("letter.doc")).errors()).contains("not mail");
    assertThat(found(list(folder))).hasSize(1);
  }

  @Test
  void badLinksAreErrorsAndTheRestIsListed() throws IOException {
    new Store().with("b/1.eml", message("once")).saveIn(folder);
    Files.createSymbolicLink(folder.resolve("alias"), Path.of("b"));
    assertThat(list(folder).status()).isZero();
    Files.createSymbolicLink(folder.resolve("b/up"), Path.of(".."));
    Files.createSymbolicLink(folder.resolve("b/self"), Path.of("self"));
    Files.createSymbolicLink(folder.resolve("b/gone.eml"), Path.of("nowhere"));
    Run run = Run.of("", "mail", "sort", "--json", folder.toString());
    assertThat(run.status()).isEqualTo(2);
    assertThat(found(run)).containsExactly("b:once");
    assertThat(run.errors())
        .containsPattern("up: .*loops")
        .containsPattern("self: .*loops")
        .containsPattern("gone.eml: .*no such file");
  }

  @Test
  void aDamagedArchiveNeverGivesASilentlyShorterList() throws IOException {
    Store store = new Store().with("1.eml", message("a")).with("box", mbox("b", "c"));
    byte[] mbox = mbox("a", "b", "c").getBytes(UTF_8);
    for (byte[] whole : List.of(store.zip(), gzip(mbox), gzip(store.tar()), store.tar())) {
      boolean checksummed = whole.length < 1000;
      for (int at = 1; at < whole.length; at += checksummed ? 7 : 512) {
        byte[] flipped = whole.clone();
        flipped[at] ^= (byte) (checksummed ? 4 : 0);
        for (byte[] octets : List.of(Arrays.copyOf(whole, checksummed ? at : at - 1), flipped)) {
          Path file = Files.write(folder.resolve("archive"), octets);
          for (Run run : List.of(list(file), list(octets, "-"))) {
            if (octets.length > 0 && found(run).size() != 3) {
              assertThat(run.status()).as("at %d: %s", at, run).isEqualTo(2);
              assertThat(run.errors()).doesNotContain("Exception", "null");
            }
          }
        }
      }
    }
  }

  @Test
  void archivesPastTheLimitsAreRefused() throws IOException {
    byte[] nested = message("a").getBytes(UTF_8);
    for (int layers = 1; layers <= 5; layers++) {
      nested = layers % 2 == 0 ? gzip(nested) : new Store().with("inner", nested).zip();
      assertThat(list(nested, "-").errors().contains("more than 4 deep")).isEqualTo(layers == 5);
    }
    byte[] zeros = new byte[48 << 20];
    for (byte[] bomb : List.of(gzip(zeros), new Store().with("a.mbox", zeros).zip())) {
      Run run = list(Files.write(folder.resolve("bomb"), bomb));
      assertThat(run.status()).isEqualTo(2);
      assertThat(run.errors()).contains("100 times its size");
    }
  }

  @Test
  void aFolderWithoutMailIsAnErrorButAnEmptyMaildirIsNot() throws IOException {
    assertThat(list(folder).errors()).contains("holds no mail");
    Files.createDirectory(folder.resolve("cur"));
    assertThat(list(folder)).isEqualTo(new Run(1, "", ""));
  }
}
