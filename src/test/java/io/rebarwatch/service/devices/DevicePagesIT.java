package io.rebarwatch.service.devices;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.service.dashboard.Browser;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An engineer's way from no source to a corrected reading, in Chromium at a phone's width. */
class DevicePagesIT {
  private static final String ID = "<b>70B3/&";

  @Test
  void anUnknownDeviceIsClaimedAndThenCorrected() throws IOException {
    Browser.require();
    Site site = Site.chirpstack("dev-page");
    API.request().delete("/sources/dev-page").then().statusCode(204);
    try (Browser browser = new Browser(API.url())) {
      browser.asPhone(true);
      browser.open("/devices?q=70b3/");
      browser.click("#new-source");
      browser.type("#source [name=id]", "dev-page");
      browser.set("#source [name=format]", "chirpstack");
      browser.click("#source .primary");
      browser.awaitText("#token", "Authorization: Bearer rwsource_");

      site.send(
          List.of(
              Messages.chirpstack(ID, Site.hoursAgo(2), 1, 5.12),
              Messages.chirpstack(ID, Site.hoursAgo(1), 2, 5.28)));
      browser.awaitText("#devices", ID, "Unknown", "2 waiting messages", "5.28");
      assertUsable(browser);
      browser.click("#devices .button.primary");
      browser.click("[data-pointer='/width']");
      browser.type("[data-field=structure]", "dev-page");
      browser.awaitText("[data-field=member]", "g2");
      browser.set("[data-field=member]", "g2");
      browser.type("[data-field=baseline]", "4");
      browser.type("[data-field=scale]", "0,3125");
      browser.awaitText("#preview", "5.28 gives 0.4 mm");
      assertUsable(browser);
      browser.click("#save");
      browser.awaitText("#notes", "Saved", "waiting messages: 2");
      assertThat(site.values()).containsExactly("g2 0.35", "g2 0.4");

      browser.awaitText("#preview", "0.4 mm");
      browser.type("[data-field=scale]", "0.125");
      browser.click("#save");
      browser.awaitText("#outdated", "2 readings from an earlier channel", "0.3125");
      assertUsable(browser);
      browser.click("#outdated button");
      browser.click("#withdraw .primary");
      browser.awaitText("#notes", "Withdrawn: 2 readings. Read again: 2.");
      assertThat(site.values()).containsExactly("g2 0.14", "g2 0.16");
      // The preview of a number that is half typed may be refused.
      assertThat(browser.complaints())
          .allMatch(complaint -> complaint.contains("/preview") && complaint.contains("400"));
    }
  }

  private static void assertUsable(Browser browser) throws IOException {
    assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
    assertThat(browser.accessibilityFaults()).isEmpty();
  }
}
