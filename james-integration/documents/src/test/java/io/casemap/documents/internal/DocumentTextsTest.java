package io.casemap.documents.internal;

import static io.casemap.documents.internal.SampleFiles.attribute;
import static io.casemap.documents.internal.SampleFiles.gzip;
import static io.casemap.documents.internal.SampleFiles.ints;
import static io.casemap.documents.internal.SampleFiles.join;
import static io.casemap.documents.internal.SampleFiles.pdf;
import static io.casemap.documents.internal.SampleFiles.property;
import static io.casemap.documents.internal.SampleFiles.tar;
import static io.casemap.documents.internal.SampleFiles.utf8;
import static io.casemap.documents.internal.SampleFiles.winmail;
import static io.casemap.documents.internal.SampleFiles.withHeaderOctet;
import static io.casemap.documents.internal.SampleFiles.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import io.casemap.Collation;
import io.casemap.mail.Mail;
import io.casemap.mail.MailReader;
import io.casemap.mail.Query;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Searches attached files as a user of the library does, with a real child. */
class DocumentTextsTest {
  private static final MailReader READER =
      MailReader.using(Collation.UNICODE_CASEMAP).withAttachments("all");
  private static final Extractors EXTRACTORS = new Extractors();
  private static final Charset CYRILLIC = Charset.forName("windows-1251");
  private static final int MESSAGE_PROPERTIES = 0x69003;
  private static final int FILE_PROPERTIES = 0x69005;
  private static final byte[] NEXT_FILE = attribute(2, 0x69002, new byte[14]);

  @AfterAll
  static void endChildren() {
    EXTRACTORS.close();
  }

  private static Mail mailWith(byte[] file) {
    return READER.read(
        utf8(
            "Content-Type: application/octet-stream; name=f\r\n"
                + "Content-Transfer-Encoding: base64\r\n\r\n"
                + Base64.getMimeEncoder().encodeToString(file)));
  }

  private static void assertFinds(byte[] file, String... phrases) {
    Mail mail = mailWith(file);
    assertThat(phrases).allMatch(phrase -> mail.matches(Query.body(phrase)));
  }

  private static boolean isWhole(byte[] file) throws IOException {
    return EXTRACTORS.read(ByteBuffer.wrap(file), () -> {}).whole();
  }

  @Test
  void readsRotatedAndOverprintedText() {
    assertFinds(
        pdf(
            "BT /F 12 Tf 72 700 Td (Coffee 1100) Tj 0.3 0 Td (Coffee 1100) Tj ( due) Tj"
                + " 0 1 -1 0 300 300 Tm (up the side) Tj"
                + " 0.7071 0.7071 -0.7071 0.7071 100 100 Tm (across the page) Tj ET"),
        "coffee 1100 due",
        "up the side",
        "across the page");
  }

  @ParameterizedTest
  @CsvSource({"/Contents 4 0 R/Rotate 90", "/Contents[4 0 R]", "/Contents 5 0 R"})
  void readsRotatedTextOnAnyPage(String entries) {
    String file =
        new String(pdf("BT /F 9 Tf (flat) Tj 0 1 -1 0 99 99 Tm (up the side) Tj ET"), UTF_8)
            .replace("/Contents 4 0 R", entries)
            .replace("trailer", "5 0 obj [4 0 R] endobj\ntrailer");
    assertFinds(utf8(file), "flat", "up the side");
  }

  @Test
  void readsEachBodyOfAWinmailInItsCodePage() {
    byte[] html = property(0x10130102, "<p>До<b>говор</b> готов".getBytes(CYRILLIC));
    byte[] htmlCodePage = ints(0x3FDE0003, 1251);
    assertFinds(
        winmail(1252, attribute(1, MESSAGE_PROPERTIES, join(ints(2), htmlCodePage, html))),
        "договор готов");
    assertFinds(winmail(1251, attribute(1, 0x2800C, "Ключ\0".getBytes(CYRILLIC))), "ключ");
    byte[] wide = property(0x1000001F, "Κλειδί\0".getBytes(UTF_16LE));
    assertFinds(winmail(1252, attribute(1, MESSAGE_PROPERTIES, join(ints(1), wide))), "κλειδί");
  }

  @Test
  void readsLargeFilesAndMessagesInTheProperties() {
    byte[] large = property(0x37010102, utf8("filler\n".repeat(160_000) + "dishwasher"));
    byte[] name = property(0x3707001E, "Счёт.txt\0".getBytes(CYRILLIC));
    byte[] inner = winmail(1252, attribute(1, 0x2800C, utf8("forwarded words")));
    byte[] message = property(0x3701000D, join(new byte[16], inner));
    assertFinds(
        winmail(
            1251,
            NEXT_FILE,
            attribute(2, FILE_PROPERTIES, join(ints(2), name, large)),
            NEXT_FILE,
            attribute(2, FILE_PROPERTIES, join(ints(1), message)),
            NEXT_FILE,
            attribute(2, 0x6800F, utf8("classic file"))),
        "счёт.txt",
        "dishwasher",
        "forwarded words",
        "classic file");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,Счёт.txt", "IBM437,Reçu été.txt", "Shift_JIS,お見積もりのご案内について.txt"})
  void readsTheNamesInAZip(String charset, String name) throws IOException {
    assertFinds(zip(Charset.forName(charset), List.of(entry(name, utf8("x")))), name);
  }

  @Test
  void readsAnUnflaggedNameInUtf8() throws IOException {
    String octets = new String(utf8("Счёт.txt"), ISO_8859_1);
    assertFinds(zip(ISO_8859_1, List.of(entry(octets, utf8("x")))), "счёт");
  }

  @ParameterizedTest
  @CsvSource({"route.kml", "META-INF/MANIFEST.MF", "datapackage.json", "[Content_Types].xml"})
  void readsEachMemberOfASpecialZip(String telltale) throws IOException {
    byte[] file =
        zip(UTF_8, List.of(entry(telltale, utf8("<a/>")), entry("b.txt", utf8("mooring fee"))));
    assertFinds(file, "b.txt", "mooring fee");
  }

  @ParameterizedTest
  @CsvSource({"encrypted,6,9", "LZMA,8,14", "Zstandard,8,93", "XZ,8,95"})
  void readsOnAfterAnUnreadableMember(String why, int offset, int value) throws IOException {
    byte[] plain = zip(UTF_8, List.of(entry(why, utf8("x")), entry("b", utf8("mooring fee"))));
    byte[] file = withHeaderOctet(plain, offset, value);
    assertFinds(file, why, "mooring fee");
    assertThat(isWhole(plain)).isTrue();
    assertThat(isWhole(file)).isFalse();
  }

  @Test
  void keepsTheStartOfAnArchiveThatWasCutOff() throws IOException {
    byte[] text = utf8("mooring fee");
    for (byte[] whole : List.of(zip(UTF_8, List.of(entry("a", text))), gzip(text))) {
      byte[] cut = Arrays.copyOf(whole, whole.length - (whole[0] == 'P' ? 60 : 4));
      assertFinds(cut, "mooring fee");
      assertThat(isWhole(cut)).isFalse();
    }
  }

  @Test
  void showsNoMarkupOfAnOfficeFileThatWasCutOff() throws IOException {
    byte[] whole = zip(UTF_8, List.of(entry("_rels/.rels", utf8("<a>Calibri</a>"))));
    byte[] cut = Arrays.copyOf(whole, whole.length - 60);
    assertThat(mailWith(cut).matches(Query.body("calibri"))).isFalse();
    assertThat(isWhole(cut)).isFalse();
  }

  @Test
  void readsGzipAndTar() throws IOException {
    assertFinds(join(gzip(utf8("<a>quaran")), gzip(utf8("tine</a>")), utf8("\r\n")), "quarantine");
    assertFinds(gzip(tar("Счёт.pdf", pdf("BT /F 9 Tf (berth) Tj ET"))), "счёт.pdf", "berth");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Розетка двойная белая есть на складе и будет отправлена завтра",
    "windows-31j,①ステンレスのお弁当箱は在庫がありますので明日発送します",
    "GBK,折叠雨伞现在仓库有货我们下个星期可以发货",
    "windows-1252,Blumenkübel und Gießkanne grün"
  })
  void readsAnUnlabelledFileInTheDetectedCharset(String charset, String text) throws IOException {
    byte[] file = ("1;2\r\n".repeat(9000) + "3;" + text).getBytes(Charset.forName(charset));
    assertFinds(file, text);
    assertFinds(zip(UTF_8, List.of(entry("list.csv", file))), text);
    assertThat(mailWith(file).hits(Query.body("3;"))).hasSize(1);
  }

  @Test
  void readsExcel4() {
    HexFormat hex = HexFormat.of();
    byte[] label = join(hex.parseHex("04020d000000000000000500"), utf8("berth"));
    assertFinds(join(hex.parseHex("09040600000010000000"), label, ints(10)), "berth");
  }

  @Test
  void countsWhatCannotBeReadButNotWhatIsEmpty() throws IOException {
    ByteArrayOutputStream empty = new ByteArrayOutputStream();
    try (XSSFWorkbook workbook = new XSSFWorkbook()) {
      workbook.createSheet();
      workbook.write(empty);
    }
    assertThat(isWhole(empty.toByteArray())).isTrue();
    assertThat(isWhole(asStrict(empty.toByteArray()))).isFalse();
    ByteArrayOutputStream unknown = new ByteArrayOutputStream();
    try (POIFSFileSystem container = new POIFSFileSystem()) {
      container.createDocument(new ByteArrayInputStream(utf8("x")), "Drawing");
      container.writeFilesystem(unknown);
    }
    assertThat(isWhole(unknown.toByteArray())).isFalse();
  }

  private static byte[] asStrict(byte[] workbook) throws IOException {
    List<Map.Entry<String, byte[]>> members = new ArrayList<>();
    try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(workbook))) {
      for (ZipEntry member = in.getNextEntry(); member != null; member = in.getNextEntry()) {
        String xml =
            new String(in.readAllBytes(), UTF_8)
                .replaceAll(
                    "schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
                    "purl.oclc.org/ooxml/$1");
        members.add(entry(member.getName(), utf8(xml)));
      }
    }
    return zip(UTF_8, members);
  }
}
