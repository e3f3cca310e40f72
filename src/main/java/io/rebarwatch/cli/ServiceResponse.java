package io.rebarwatch.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.rebarwatch.engine.common.Texts;
import java.net.http.HttpResponse;

/** The service's answer to a command. A body that is no JSON is empty. */
record ServiceResponse(int status, JsonNode body) {
  static ServiceResponse of(HttpResponse<String> response) {
    try {
      return new ServiceResponse(
          response.statusCode(), new ObjectMapper().readTree(response.body()));
    } catch (JsonProcessingException notJson) {
      return new ServiceResponse(response.statusCode(), JsonNodeFactory.instance.objectNode());
    }
  }

  /**
   * True if the answer is a success and has this field. A success from some other server would lack
   * the field.
   */
  boolean gives(String field) {
    return status == 200 && body.has(field);
  }

  /** Why the request failed, and what to do about it. */
  String refusal() {
    if (status == 401) {
      return "The service wants an access token (not an ID token) that has not expired and names it as its audience. Give one with --token or REBARWATCH_TOKEN.";
    }
    String fallback =
        switch (status) {
          case 403 -> "The token lacks the role for this.";
          case 413 -> "The file is too large. Split it.";
          case 502, 503, 504 ->
              "A proxy got no answer from the service. Running the command again is safe.";
          default -> "That is no answer of Rebarwatch. Check --url.";
        };
    return Texts.printable(body.path("detail").asText(fallback), 3000);
  }
}
