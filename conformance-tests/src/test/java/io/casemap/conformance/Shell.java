package io.casemap.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;

/** Runs a shell command in the checkout, in an ASCII locale, where ./casemap is the built jar. */
record Shell(int status, String out, String errors) {

  static Shell run(String command) throws Exception {
    // Through a file, since this JVM may not be able to pass arguments outside ASCII.
    Path script =
        Files.createTempFile(Project.ROOT.resolve("conformance-tests/target"), "command", ".sh");
    Files.writeString(
        script,
        command.replace(
            "./casemap",
            "'"
                + Project.JAVA
                + "' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -jar '"
                + Project.CLI
                + "'"));
    Path errors = Path.of(script + ".errors");
    ProcessBuilder builder =
        new ProcessBuilder("sh", script.toString())
            .directory(Project.ROOT.toFile())
            .redirectError(errors.toFile());
    builder.environment().put("LC_ALL", "C");
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Shell(process.waitFor(), out, Files.readString(errors));
  }
}
