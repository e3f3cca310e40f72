package io.rebarwatch.service.exports;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import io.rebarwatch.service.imports.files.SpreadsheetText;
import io.rebarwatch.service.platform.json.Json;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Streams a table that a spreadsheet opens as it is: UTF-8, and no text that runs as a formula. */
public final class CsvResponse {
  static final String MEDIA_TYPE = "text/csv; charset=UTF-8";

  private CsvResponse() {}

  /** A column: its heading, and a row's number, text or null. */
  public record Field<T>(String heading, Reader<T> reader) {}

  /** Text that already has an apostrophe in front, and is written as it is. */
  public record Guarded(String text) {}

  /** Gives one cell of a row. */
  @FunctionalInterface
  public interface Reader<T> {
    @Nullable Object of(T row);
  }

  /** {@code rows} hands each row to the consumer that it is given. */
  public static <T> Response of(
      String fileName, List<Field<T>> fields, Consumer<Consumer<T>> rows) {
    StreamingOutput body =
        out -> {
          Writer text = new OutputStreamWriter(out, UTF_8);
          // Without this byte order mark, Excel takes the file for a Windows code page.
          text.write(0xfeff);
          // The writer is not closed after a failure, because half a table would then look like a
          // complete answer.
          CsvWriter csv = CsvWriter.builder().quoteStrategy(new OtherSeparators()).build(text);
          csv.writeRecord(fields.stream().map(Field::heading).toList());
          rows.accept(
              row ->
                  csv.writeRecord(
                      fields.stream().map(field -> cell(field.reader().of(row))).toList()));
          csv.flush();
          text.flush();
        };
    return Response.ok(body, MEDIA_TYPE)
        .header("Content-Disposition", "attachment; filename=\"" + fileName + "\"")
        .build();
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    if (value instanceof Guarded guarded) {
      return guarded.text();
    }
    if (value instanceof String text) {
      return SpreadsheetText.guarded(text);
    }
    return value instanceof Enum<?> constant ? Json.name(constant) : Objects.toString(value, "");
  }

  /** Quotes semicolons and tabs, which spreadsheets in some locales take as separators. */
  private static final class OtherSeparators implements QuoteStrategy {
    @Override
    public boolean quoteValue(int line, int field, String value) {
      return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0;
    }
  }
}
