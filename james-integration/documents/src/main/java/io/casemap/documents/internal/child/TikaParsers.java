package io.casemap.documents.internal.child;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Optional;
import org.apache.fontbox.FontBoxFont;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.font.CIDFontMapping;
import org.apache.pdfbox.pdmodel.font.FontMapper;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.pdmodel.font.FontMapping;
import org.apache.pdfbox.pdmodel.font.PDCIDSystemInfo;
import org.apache.pdfbox.pdmodel.font.PDFontDescriptor;
import org.apache.tika.config.TikaConfig;
import org.apache.tika.exception.TikaException;
import org.apache.tika.extractor.EmbeddedDocumentExtractor;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.ParseContext;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Tika, set up once for the life of the process. */
final class TikaParsers {
  private static final String TRIAL_PDF =
      """
      %PDF-1.4
      1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
      2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
      3 0 obj <</Type/Page/Parent 2 0 R>> endobj
      trailer <</Root 1 0 R>>
      """;

  private final TikaConfig config;
  private final AutoDetectParser parser;

  TikaParsers() throws IOException, SAXException, TikaException {
    // Also for the parsers that ask for the default configuration.
    System.setProperty("tika.config", "io/casemap/documents/internal/child/tika-config.xml");
    config = new TikaConfig();
    parser = new AutoDetectParser(config);
    FontMappers.set(new OneFont());
    // A Java runtime that lacks a module or a library fails here. Later, each file would just seem
    // damaged.
    parser.parse(
        new ByteArrayInputStream(TRIAL_PDF.getBytes(US_ASCII)),
        new DefaultHandler(),
        new Metadata());
  }

  /** The type of a file, if one of the parsers is made for just that type. */
  Optional<MediaType> readableType(byte[] file) throws IOException {
    try (TikaInputStream in = TikaInputStream.get(file)) {
      MediaType type = parser.getDetector().detect(in, new Metadata());
      // Tika gives these two to any container of Microsoft's whose content it does not know.
      boolean unknown = type.getSubtype().matches("x-tika-(msoffice|ooxml)");
      return Optional.of(type)
          .filter(it -> !unknown && parser.getParsers().containsKey(it.getBaseType()));
    }
  }

  Optional<Charset> charsetOf(byte[] text) throws IOException {
    return Optional.ofNullable(
        config.getEncodingDetector().detect(new ByteArrayInputStream(text), new Metadata()));
  }

  /** This parser also stops at a text that is over 100 times as long as its file. */
  void parse(byte[] file, ContentHandler text, Metadata metadata, EmbeddedDocumentExtractor inner)
      throws IOException, SAXException, TikaException {
    ParseContext context = new ParseContext();
    context.set(TikaConfig.class, config);
    context.set(EmbeddedDocumentExtractor.class, inner);
    try (TikaInputStream in = TikaInputStream.get(file)) {
      parser.parse(in, text, metadata, context);
    }
  }

  /**
   * Stands in for each font that a PDF lacks. PDFBox would go through the machine's fonts, and keep
   * a list of them in the user's home folder.
   */
  private static final class OneFont implements FontMapper {
    private final TrueTypeFont font;

    OneFont() throws IOException {
      try (InputStream in =
          FontMapper.class.getResourceAsStream(
              "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf")) {
        font = new TTFParser().parse(new RandomAccessReadBuffer(requireNonNull(in)));
      }
    }

    @Override
    public FontMapping<TrueTypeFont> getTrueTypeFont(String name, PDFontDescriptor descriptor) {
      return new FontMapping<>(font, true);
    }

    @Override
    public FontMapping<FontBoxFont> getFontBoxFont(String name, PDFontDescriptor descriptor) {
      return new FontMapping<>(font, true);
    }

    @Override
    public CIDFontMapping getCIDFont(
        String name, PDFontDescriptor descriptor, PDCIDSystemInfo system) {
      return new CIDFontMapping(null, font, true);
    }
  }
}
