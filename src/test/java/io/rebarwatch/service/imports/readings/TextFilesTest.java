package io.rebarwatch.service.imports.readings;

import static org.assertj.core.api.Assertions.assertThat;

import io.rebarwatch.service.imports.files.FileFault;
import io.rebarwatch.service.ingest.parsing.EventParser;
import io.rebarwatch.service.platform.web.Problem;
import io.rebarwatch.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected events are read off the tables by eye. */
class TextFilesTest {
  private static final String WIDE =
      """
      Date,Member,Crack width (mm),icorr (µA/cm²),Mass loss (%)
      2025-05-14,a,0.45,1.03,
      2025-06-03,b,0,,2.5
      """;

  static final List<String> EVENTS =
      List.of(
          "a crack_width 0.45 2025-05-14T12:00:00Z", "a icorr 1.03 2025-05-14T12:00:00Z",
          "b crack_width 0.0 2025-06-03T12:00:00Z", "b xp 2.5 2025-06-03T12:00:00Z");

  static Stream<String> sameTable() {
    return Stream.of(
        WIDE,
        "\uFEFF" + WIDE.replace("\n", "\r\n"),
        WIDE.replace('\n', '\r').strip(),
        WIDE.replace(',', '\t'),
        WIDE.replace(",", ", ").replace("a, 0.45", "\"a\", \"0.45\""),
        "sep=;\n" + WIDE.replace(',', ';').replace('.', ','),
        "\"Harbour\" survey, 2025\nDate:,2025-07-01\n\n"
            + WIDE
            + ",,,,\n  \nTotal,,0.45,1.03,2.5\n",
        WIDE.replace(
            "\n2025-06",
            "\n# second visit\n" + WIDE.lines().findFirst().orElseThrow() + "\n2025-06"),
        """
        Date; Member; Crack width (mm); icorr (µA/cm²); Mass loss (%)
        14.05.2025; a; 0,45; 1,03; -
        03.06.2025; b; <0,05; n/a; 2,5 %
        """,
        """
        DATE|MEMBER|CRACK WIDTH|Corrosion rate|mass_loss
        ||[µm]|mA/m²|fraction
        5/14/25|a|450|10.3
        6/3/25|b|None||0.025
        """,
        """
        inspection_date,member_id,crackWidthMm,icorr_uA_cm2,xp_pct
        2025-05-14 00:00:00,a,4.5E-1,１.０３,
        2025-06-03 00:00:00,b,no crack,,2.5
        """,
        """
         Time ,Unit,VALUE,Type,Member
        14 May 2025,MM ,0.45, Crack Width,a
        45791,uA/cm^2,1.03,ICORR,a
        "June 3rd, 2025",mm,none,crack_width,b
        2025/6/3,%,2.5,Mass loss,b
        """);
  }

  @ParameterizedTest
  @MethodSource("sameTable")
  void tablesAsPeopleWriteThemGiveTheSameEvents(String table) {
    ParsedFile read = ParsedFile.of(table);
    assertThat(read.refused).isEmpty();
    assertThat(read.summary()).isEqualTo(EVENTS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "X-UTF-32LE-BOM",
        "windows-1252"
      })
  void encodingsAreRecognised(String encoding) {
    assertThat(ParsedFile.of(WIDE.getBytes(Charset.forName(encoding))).summary()).isEqualTo(EVENTS);
  }

  @Test
  void aCodePageThatIsNotWesternMustBeNamed() {
    byte[] file =
        "Date,Member,Crack width (mm),Note\n2025-05-14,a,0.45,трещина\n"
            .getBytes(Charset.forName("windows-1251"));
    assertThat(ParsedFile.fault(file).field()).isEqualTo("encoding");
    assertThat(ParsedFile.of(file, "encoding=windows-1251").events.get(0).details())
        .isEqualTo("{\"note\":\"трещина\"}");
  }

  @Test
  void aRowGetsTheIdThatItsEventWouldGetOnKafka() {
    String json =
        "{'structure':'s','member':'a','type':'crack_width','value':450,'unit':'um','time':'2025-05-14'}";
    assertThat(ParsedFile.of(WIDE).events.get(0).id())
        .isEqualTo(EventParser.parse(Fixtures.object(json), ParsedFile.NOW).id());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      dateOrder | Date;Member;Crack width (mm)/n01/02/2025;a;1
      dateOrder | Date,Member,Crack width (mm)/n01.02.2025,a,0.1
      dateOrder | Date;Member;Crack width (mm)/n25-05-14;a;1
      dateOrder | Date;Member;Crack width (mm)/n13/02/2025;a;1/n02/13/2025;a;1
      dateOrder | Date;Member;xp (%)/n2025-01-05;a;1/n2025-02-05;a;1/n13/05/2025;a;1/n14/05/2025;a;1
      decimal   | Date;Member;Crack width (um)/n2025-05-14;a;1.250
      decimal   | Date,Member,Crack width (um)/n2025-05-14,a,"1,250"
      timeZone  | Date;Member;Crack width (mm)/n2025-05-14 09:00;a;1
      unit      | Date;Member;Crack width/n2025-05-14;a;1
      unit      | Date;Member;Crack width (cm)/n2025-05-14;a;1
      member    | Date;Crack width (mm)/n2025-05-14;1
      type      | Date;Member;Value;Unit/n2025-05-14;a;1;mm
      column    | Date;Member;Gauge 7/n2025-05-14;a;1
      ignore    | Date;Member;Mass loss (%);Crack width north (mm)/n2025-05-14;a;1;1
      ignore    | Date;Member;Member;Mass loss (%)/n2025-05-14;a;b;1
                | Date;Member;Crack width (mm)/n2025-05-14;a;1/nDate;Member;Crack width (um)/n2025-05-15;a;9
                | Date;Member;Crack width (mm)/n2025-05-14;"a;1/n2025-05-15;a;1
      timeColumn | Name;Town/nHarbour;Leith
      """)
  void aDoubtRefusesTheFileAndNamesTheOption(String option, String table) {
    Problem problem = ParsedFile.fault(table.replace("/n", "\n"));
    assertThat(problem.field()).as(problem.detail()).isEqualTo(option);
    assertThat(problem.status()).isEqualTo(400);
  }

  @Test
  void oneCellOrAnOptionSettlesADoubtForTheWholeFile() {
    String table = "Date;Member;Crack width (um)\n01/02/2025;a;1.250\n";
    assertThat(ParsedFile.of(table + "13/02/2025;a;0,5\n").summary())
        .startsWith("a crack_width 1.25 2025-02-01T12:00:00Z");
    assertThat(ParsedFile.of(table + "02/13/2025;a;0.5\n").summary())
        .startsWith("a crack_width 0.00125 2025-01-02T12:00:00Z");
    assertThat(ParsedFile.of(table, "dateOrder=mdy", "decimal=comma").summary())
        .containsExactly("a crack_width 1.25 2025-01-02T12:00:00Z");
    assertThat(
            ParsedFile.of("Date (dd/mm/yyyy);Member;Crack width (mm)\n01/02/2025;a;1,250\n")
                .summary())
        .containsExactly("a crack_width 1.25 2025-02-01T12:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      malformed     | 2025-05-14,a,0,45,,
      malformed     | 2025-05-14;a;0.45;1;2
      invalid_field | 2025-05-14,a,about 0.4,,
      invalid_field | 2025-05-14,a,0.2-0.3,,
      invalid_field | 2025-05-14,a,<0.3,,
      invalid_field | 2025-05-14,a,450 um,,
      invalid_field | 2025-05-14,a,#DIV/0!,,
      invalid_field | 2025-05-14,a,,none,
      out_of_range  | 2025-05-14,a,1e999,,
      out_of_range  | 2025-05-14,a,-0.1,,
      invalid_time  | 31/02/2025,a,0.4,,
      invalid_time  | #####,a,0.4,,
      future_time   | 2052-05-14,a,0.4,,
      missing_field | ,a,0.4,,
      missing_field | 2025-05-14,,0.4,,
      """)
  void aBadRowIsRefusedAloneByItsNumber(String reason, String row) {
    ParsedFile read = ParsedFile.of("Title\n\n" + WIDE + row + "\n");
    assertThat(read.summary()).isEqualTo(EVENTS);
    assertThat(read.refused).containsOnlyKeys(6L);
    assertThat(read.refused.get(6L).reason()).isEqualTo(reason);
  }

  @Test
  void aLastRowThatWasCutShortIsRefused() {
    assertThat(ParsedFile.of(WIDE + "2025-06-04,a,0.4").refused).containsOnlyKeys(4L);
  }

  @Test
  void aReadingUnderAMergedHeadingIsNotLost() {
    assertThat(
            ParsedFile.of("Date;Crack width (mm);;Member\n2025-05-14;0,1;0,9;a\n")
                .refused
                .get(2L)
                .message())
        .contains("'0,9'", "no heading");
  }

  @Test
  void rowsSwallowedByAStrayQuoteAreReported() {
    ParsedFile read =
        ParsedFile.of(
            "Date,Member,Crack width (mm),Note\n2025-05-14,a,0.4,\"wet\n2025-05-15,a,0.5,\n2025-05-16,a,0.6,2\"\n");
    assertThat(read.refused.get(2L).message()).contains("quote");
  }

  @Test
  void filesBeyondTheLimitsAreRefused() {
    assertThat(ParsedFile.fault("Date,Crack width (mm)" + ",x".repeat(2000) + "\n").status())
        .isEqualTo(413);
    assertThat(ParsedFile.fault("x".repeat(3_000_000)).status()).isEqualTo(413);
    assertThat(ParsedFile.fault("").detail()).contains("empty");
    assertThat(ParsedFile.fault(WIDE, "dryrun=true").field()).isEqualTo("dryrun");
  }

  @Test
  void theTemplatesInTheDocsAreRead() throws IOException {
    List<String> templates =
        Pattern.compile("(?s)```csv\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/reference/files.md")))
            .results()
            .map(block -> block.group(1))
            .toList();
    assertThat(ParsedFile.of(templates.get(0)).values()).containsExactly(0.45, 1.03, 0.0, 0.2, 0.5);
    assertThat(ParsedFile.of(templates.get(1)).values()).containsExactly(0.45, 1.03);
  }

  @Test
  void aDamagedFileGivesEventsOrAMessageButNeverACrash() {
    Random random = new Random(6);
    List<String> tables = sameTable().toList();
    String signs = ",;\t\"\n\r\0.-:<e9 #(\uFEFF";
    int events = 0;
    for (int i = 0; i < 600; i++) {
      StringBuilder table = new StringBuilder(tables.get(i % tables.size()));
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(table.length());
        table.replace(
            at,
            at + random.nextInt(2),
            String.valueOf(signs.charAt(random.nextInt(signs.length()))));
      }
      try {
        events += ParsedFile.of(table.toString()).events.size();
      } catch (FileFault fault) {
        assertThat(fault.getMessage()).doesNotContain("null");
      }
    }
    assertThat(events).isPositive();
  }

  @Test
  void aRepairInAWideTableIsNotTakenForAMeasuredLoss() {
    ParsedFile read =
        ParsedFile.of(
            """
            Date,Member,Type,Mass loss (%)
            2025-05-14,a,routine,2.5
            2025-06-03,a,Repair,0
            """);

    assertThat(read.events).singleElement().matches(event -> event.value() == 2.5);
    assertThat(read.refused.get(3L).message()).contains("'Repair (%)'");
  }
}
