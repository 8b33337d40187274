package io.casemap.benchmarks;

import static java.util.Locale.ROOT;

import java.util.List;

/** Draws the ratios as SVG: a line for each kind of work, a dot for each script, on a log scale. */
final class Chart {
  private static final List<Script> SCRIPTS = List.of(Script.values());

  /** One for each script, chosen so that colour-blind readers can tell them apart. */
  private static final List<String> COLOURS =
      List.of("#000000", "#0072b2", "#009e73", "#d55e00", "#cc79a7", "#e69f00");

  private static final int[] TICKS = {1, 2, 5, 10, 20, 50, 100, 200};
  private static final double LOWEST = 0.3;
  private static final double HIGHEST = 400;
  private static final int LEFT = 290;
  private static final int WIDTH = 820;
  private static final int TOP = 64;
  private static final int LINE = 28;

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static String of(Results results) {
    List<Row> rows = Row.ALL.stream().filter(Row::charted).toList();
    int bottom = TOP + rows.size() * LINE;
    Chart chart = new Chart();
    chart.text(16, 24, "start", "How many times as fast as the baseline");
    for (Script script : SCRIPTS) {
      int x = LEFT + SCRIPTS.indexOf(script) * 88;
      chart.dot(x, 46, script);
      chart.text(x + 8, 50, "start", script.title());
    }
    for (int tick : TICKS) {
      chart.line(x(tick), TOP, x(tick), bottom, tick == 1 ? "#555" : "#ddd");
      chart.text(x(tick), bottom + 18, "middle", tick + "x");
    }
    for (int i = 0; i < rows.size(); i++) {
      int top = TOP + i * LINE;
      chart.line(16, top, WIDTH - 16, top, "#eee");
      chart.text(16, top + 18, "start", rows.get(i).label().replace("`", ""));
      for (Script script : SCRIPTS) {
        double ratio = results.of(rows.get(i), script.name()).orElseThrow().ratio();
        chart.dot(x(ratio), top + 7 + 3 * SCRIPTS.indexOf(script), script);
      }
    }
    return String.format(
        ROOT,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="12">
        <rect width="100%%" height="100%%" fill="#fff"/>
        %s</svg>
        """,
        WIDTH,
        bottom + 30,
        chart.svg);
  }

  private static int x(double ratio) {
    double share = Math.log(ratio / LOWEST) / Math.log(HIGHEST / LOWEST);
    return LEFT + (int) Math.round(Math.max(0, Math.min(1, share)) * (WIDTH - 16 - LEFT));
  }

  private void dot(int x, int y, Script script) {
    svg.append(
        String.format(
            ROOT,
            "<circle cx='%d' cy='%d' r='4' fill='%s'/>\n",
            x,
            y,
            COLOURS.get(SCRIPTS.indexOf(script))));
  }

  private void line(int x1, int y1, int x2, int y2, String colour) {
    svg.append(
        String.format(ROOT, "<path d='M%d %dL%d %d' stroke='%s'/>\n", x1, y1, x2, y2, colour));
  }

  private void text(int x, int y, String anchor, String text) {
    svg.append(
        String.format(
            ROOT, "<text x='%d' y='%d' text-anchor='%s'>%s</text>\n", x, y, anchor, text));
  }
}
