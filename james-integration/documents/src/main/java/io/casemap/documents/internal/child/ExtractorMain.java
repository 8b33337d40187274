package io.casemap.documents.internal.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.casemap.documents.internal.Protocol;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.logging.LogManager;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Reads files from standard input and writes their text. Its working folder is its own. */
public final class ExtractorMain {
  private ExtractorMain() {}

  public static void main(String[] args) throws Exception {
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    PrintStream errors = System.err;
    // Silence the parsers, whose complaints would quote users' files.
    System.setOut(nowhere);
    System.setErr(nowhere);
    refuseTheNetwork();
    TikaParsers parsers;
    try {
      parsers = new TikaParsers();
    } catch (Exception | LinkageError e) {
      errors.println(ExceptionUtils.getRootCause(e));
      return;
    }
    LogManager.getLogManager().reset();
    Runtime.getRuntime().addShutdownHook(new Thread(ExtractorMain::removeFolder));
    Protocol.greet(out);

    // Parse on another thread, so that this one sees the input end whenever the host dies.
    ExecutorService worker = Executors.newSingleThreadExecutor();
    DataInputStream in = new DataInputStream(System.in);
    try {
      while (true) {
        byte[] file = Protocol.readFile(in);
        worker.execute(() -> answer(file, parsers, out));
      }
    } finally {
      removeFolder();
      Runtime.getRuntime().halt(0);
    }
  }

  private static void answer(byte[] file, TikaParsers parsers, DataOutputStream out) {
    try {
      Extraction extraction = new Extraction(parsers, file);
      Protocol.writeDocument(extraction.pieces(), extraction.isWhole(), out);
    } catch (IOException | RuntimeException | Error e) {
      System.exit(1);
    }
  }

  /** Makes every URL but a local one fail, in case a parser ever follows a link or an entity. */
  private static void refuseTheNetwork() {
    URL.setURLStreamHandlerFactory(
        protocol ->
            Set.of("file", "jar", "jrt").contains(protocol)
                ? null
                : new URLStreamHandler() {
                  @Override
                  protected URLConnection openConnection(URL url) throws IOException {
                    throw new IOException("the extractor fetches nothing");
                  }
                });
  }

  private static void removeFolder() {
    File folder = new File("").getAbsoluteFile();
    if (folder.getName().startsWith("casemap-documents")) {
      Protocol.deleteTree(folder);
    }
  }
}
