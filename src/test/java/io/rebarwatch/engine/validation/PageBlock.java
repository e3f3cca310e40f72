package io.rebarwatch.engine.validation;

/**
 * A generated part of docs/evidence/validation.md. To add one, implement this, list it in {@link
 * ValidationPageTest}, and put its two markers in the page.
 */
interface PageBlock {
  /** The name in its markers, {@code <!-- generated: name -->} and {@code <!-- end: name -->}. */
  String name();

  /**
   * The text between the markers, usually a {@link Comparison#table}. Where its data is absent the
   * test is skipped, and the page keeps what it has.
   */
  String markdown();
}
