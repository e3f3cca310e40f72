package io.rebarwatch.service.notifications;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.rebarwatch.engine.common.Texts;
import io.rebarwatch.service.platform.json.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The bodies for Slack and Teams. Users' text goes only into elements that read no markup. */
final class ChatBodies {
  /** The most entries in a message, over all its sections. Teams has refused a card of 24 KB. */
  private static final int MOST_ITEMS = 9;

  private static final int MOST_BYTES = 16_000;

  /** A paragraph, with a link after it unless that is null. */
  private record Paragraph(String text, boolean bold, String linkText, @Nullable String link) {}

  private ChatBodies() {}

  static String slack(Notice notice) {
    ObjectNode body =
        Json.object()
            .put("text", slackText(notice.subject()))
            .put("mrkdwn", false)
            .put("unfurl_links", false);
    ArrayNode blocks = body.putArray("blocks");
    for (Paragraph paragraph : paragraphs(notice, MOST_ITEMS)) {
      String text = slackText(paragraph.text);
      // A header holds 150 characters, and a section 3,000.
      boolean header = paragraph.bold && text.length() <= 150;
      blocks
          .addObject()
          .put("type", header ? "header" : "section")
          .putObject("text")
          .put("type", "plain_text")
          .put("emoji", false)
          .put(
              "text",
              text.length() > 3000 ? slackText(Texts.printable(paragraph.text, 550)) : text);
      if (paragraph.link != null) {
        blocks
            .addObject()
            .put("type", "context")
            .putArray("elements")
            .addObject()
            .put("type", "mrkdwn")
            .put("text", "<%s|%s>".formatted(paragraph.link, paragraph.linkText));
      }
    }
    return Json.write(body);
  }

  /**
   * An Adaptive Card, as a workflow of Teams takes it. Entries are dropped until it is small
   * enough.
   */
  static String teams(Notice notice) {
    int items = MOST_ITEMS;
    String body = teams(paragraphs(notice, items));
    while (body.getBytes(UTF_8).length > MOST_BYTES && items > 0) {
      body = teams(paragraphs(notice, --items));
    }
    return body;
  }

  private static String teams(List<Paragraph> paragraphs) {
    ObjectNode message = Json.object().put("type", "message");
    ObjectNode card =
        message
            .putArray("attachments")
            .addObject()
            .put("contentType", "application/vnd.microsoft.card.adaptive")
            .putObject("content")
            .put("$schema", "http://adaptivecards.io/schemas/adaptive-card.json")
            .put("type", "AdaptiveCard")
            .put("version", "1.2");
    ArrayNode body = card.putArray("body");
    for (Paragraph paragraph : paragraphs) {
      // A TextBlock would read Markdown, and a TextRun does not.
      ArrayNode runs = body.addObject().put("type", "RichTextBlock").putArray("inlines");
      runs.addObject()
          .put("type", "TextRun")
          .put("text", paragraph.text + " ")
          .put("weight", paragraph.bold ? "Bolder" : "Default");
      if (paragraph.link != null) {
        runs.addObject()
            .put("type", "TextRun")
            .put("text", paragraph.linkText)
            .put("color", "Accent")
            .putObject("selectAction")
            .put("type", "Action.OpenUrl")
            .put("url", paragraph.link);
      }
    }
    return Json.write(message);
  }

  private static List<Paragraph> paragraphs(Notice notice, int mostItems) {
    List<Paragraph> paragraphs = new ArrayList<>();
    paragraphs.add(new Paragraph(notice.subject(), true, "", null));
    for (Notice.NoticeSection whole : notice.sections()) {
      Notice.NoticeSection section = whole.cutTo(mostItems / notice.sections().size());
      if (notice.sections().size() > 1) {
        paragraphs.add(
            new Paragraph(
                section.title() + (section.total() == 0 ? ": none" : ""), true, "", null));
      }
      for (Notice.NoticeItem item : section.items()) {
        String action =
            item.action() == null ? "" : " Action: " + item.action() + ". " + item.advice();
        paragraphs.add(
            new Paragraph(
                "%s: %s.%s\n%s".formatted(item.state(), item.place(), action, item.reason()),
                false,
                "Open it",
                item.link()));
      }
      if (section.unlisted() > 0) {
        paragraphs.add(
            new Paragraph(
                String.format(Locale.ROOT, "And %,d more.", section.unlisted()),
                false,
                "See them all",
                section.link()));
      }
    }
    paragraphs.add(new Paragraph(notice.why(), false, "Subscriptions", notice.link()));
    return paragraphs;
  }

  /** Slack reads these three signs as the start of a link or a mention. */
  private static String slackText(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
