package io.rebarwatch.service.dashboard;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.service.imports.Sending;
import io.rebarwatch.testing.Fixtures;
import io.rebarwatch.testing.Wait;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** Charts and prints of a structure, in Chromium. */
class ReadingIT extends InBrowser {
  @Test
  void failureModesReachPastTodayAndAnAnalysisThatWasNotRunIsNotPrinted() {
    API.define("read-beam", API.example("two-span-beam"));
    browser.open("/structures/read-beam");
    browser.find("[data-analysis]");
    String years =
        "const {span, age} = document.querySelector('[data-analysis]').dataset; return span && span.split(' ')[1] - age";
    assertThat(
            ((Number) Wait.value(() -> browser.run(years), found -> found instanceof Number))
                .doubleValue())
        .isPositive();

    API.define("read-deck", API.example("tercenas"));
    browser.open("/structures/read-deck");
    browser.awaitText("#system", "run on request");
    browser.asPrint(true);
    assertThat(browser.text("#system")).isNotEmpty().doesNotContain("run on request");
    browser.asPrint(false);
  }

  @Test
  void aChartKeepsItsZoomAndItsPrintHasNoIds() {
    String id = Sending.defined("typed-zoom");
    API.send(Fixtures.crack(id, 0.5, "2025-02-01").put("id", "raw-17"));
    Sending.awaitCracks(id, 1);
    browser.asPhone(true);
    browser.open("/structures/" + id + "?member=" + Fixtures.EDGE);
    String span = "return document.querySelector('[data-chart=crack_width]').dataset.span";
    Object whole = Wait.value(() -> browser.run(span), Objects::nonNull);
    browser.drag("[data-chart=crack_width] .u-over", 60);
    Object zoomed = Wait.value(() -> browser.run(span), now -> !whole.equals(now));
    browser.run(
        """
        window.fonts = new Set();
        const draw = CanvasRenderingContext2D.prototype.fillText;
        CanvasRenderingContext2D.prototype.fillText = function (...all) { fonts.add(parseFloat(this.font) / devicePixelRatio); draw.apply(this, all); }""");
    API.send(Fixtures.crack(id, 0.63, "2026-02-01").put("id", "raw-18"));
    browser.awaitText("#panels", "0.63");
    Wait.untilAsserted(() -> assertThat(browser.run(span)).isEqualTo(zoomed));
    assertThat(browser.run("return fonts.size > 0 && Math.min(...fonts) >= 11"))
        .as("no small text in a chart")
        .isEqualTo(true);

    browser.run("document.querySelectorAll('details').forEach(details => (details.open = true))");
    assertThat(browser.text("main")).contains("raw-18");
    browser.asPrint(true);
    assertThat(browser.text("main")).contains("0.63").doesNotContain("raw-1");
    browser.asPrint(false);
  }
}
