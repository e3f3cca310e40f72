package io.rebarwatch.service.dashboard;

import static io.rebarwatch.testing.Running.API;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

/**
 * Gives a class of tests a browser on the shared service. A test fails if the browser's console
 * shows anything but a request that the service refused as bad input.
 */
abstract class InBrowser {
  static Browser browser;

  @BeforeAll
  static void start() {
    Browser.require();
    browser = new Browser(API.url());
  }

  @AfterEach
  void noScriptHasFailed() {
    browser.asPhone(false);
    assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("status of 400"));
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      browser = null;
    }
  }
}
