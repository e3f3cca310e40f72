package io.rebarwatch.service.imports.files;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Measures a workbook before it is opened. The reader streams rows, but keeps each whole row and
 * all shared texts and styles in memory, and a small archive can unpack to any size.
 */
final class WorkbookGuard {
  private static final long MOST_UNPACKED_MIB = 1024;
  private static final long MOST_KEPT_MIB = 200;
  private static final long LONGEST_ELEMENT_MIB = 4;
  private static final int MOST_PARTS = 10_000;
  private static final int BYTES_OF_A_STRING = 48;

  /**
   * Limits cells times array formulas, because the reader compares every cell with every such
   * formula.
   */
  private static final long MOST_ARRAY_LOOKUPS = 1_000_000_000;

  private static final Set<String> KEPT = Set.of("si", "xf", "numFmt", "sheet", "Relationship");

  private long keptBytes;
  private boolean hasStyles;

  private WorkbookGuard() {}

  /** Throws {@link FileFault} unless the workbook is within the limits. */
  static WorkbookGuard check(Path file) throws IOException {
    checkDirectory(file);
    WorkbookGuard guard = new WorkbookGuard();
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (ZipFile zip = ZipFile.builder().setPath(file).get()) {
      for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
        try (Meter in = new Meter(zip.getInputStream(part), part.getSize())) {
          guard.measure(factory, in, part.getName());
        }
      }
    }
    return guard;
  }

  /** About how much memory the reader will keep. */
  long keptBytes() {
    return keptBytes;
  }

  boolean hasStyles() {
    return hasStyles;
  }

  private static void checkDirectory(Path file) throws IOException {
    try (java.util.zip.ZipFile zip =
        new java.util.zip.ZipFile(file.toFile(), java.nio.charset.StandardCharsets.ISO_8859_1)) {
      if (zip.size() > MOST_PARTS) {
        throw FileFault.tooLarge(
            "The workbook has more than "
                + MOST_PARTS
                + " parts, which is the limit. Save the table alone.");
      }
      if (zip.stream().mapToDouble(part -> (double) part.getSize()).sum()
          > (double) (MOST_UNPACKED_MIB << 20)) {
        throw FileFault.tooLarge(
            "The workbook unpacks to more than "
                + MOST_UNPACKED_MIB
                + " MiB, which is the limit. Save it as CSV, or split it.");
      }
      if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
        throw FileFault.of(
            "The file is a zip archive, or an ods or xlsb workbook, but no xlsx workbook. Unpack it, or save it as xlsx or CSV.");
      }
    }
  }

  private void measure(XMLInputFactory factory, Meter in, String part) throws IOException {
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      walk(xml, in);
      xml.close();
    } catch (XMLStreamException e) {
      // Pictures and the like are no XML, and the reader never opens them.
      if (part.startsWith("xl/worksheets/") && part.endsWith(".xml")) {
        throw new IOException(e);
      }
    }
  }

  private void walk(XMLStreamReader xml, Meter in) throws XMLStreamException {
    int depth = 0;
    int heldAt = 0;
    boolean kept = false;
    long cells = 0;
    long arrays = 0;
    while (xml.hasNext()) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        depth++;
        String name = xml.getLocalName();
        hasStyles |= name.equals("styleSheet");
        if (heldAt == 0) {
          in.beginElement();
          kept = KEPT.contains(name);
          heldAt = kept || name.equals("row") ? depth : 0;
        }
        if (name.equals("c")) {
          checkCell(xml, ++cells * arrays);
        } else if (name.equals("f") && xml.getAttributeValue(null, "ref") != null) {
          arrays += "array".equals(xml.getAttributeValue(null, "t")) ? 1 : 0;
          keep(8 * BYTES_OF_A_STRING);
        } else if (KEPT.contains(name)) {
          keep(
              BYTES_OF_A_STRING
                  + IntStream.range(0, xml.getAttributeCount())
                      .map(i -> xml.getAttributeValue(i).length())
                      .sum());
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        heldAt = depth-- == heldAt ? 0 : heldAt;
      } else if (kept && heldAt > 0 && xml.hasText()) {
        String text = xml.getText();
        keep(text.length() * (text.chars().allMatch(c -> c < 0x100) ? 1L : 2L));
      }
    }
  }

  private static void checkCell(XMLStreamReader xml, long arrayLookups) {
    String address = xml.getAttributeValue(null, "r");
    if (address != null && address.chars().filter(c -> c > '9').count() > 3) {
      throw Line.tooWide("The workbook");
    }
    if ("d".equals(xml.getAttributeValue(null, "t"))) {
      throw FileFault.of(
          "The workbook stores dates in the Strict Open XML way, which is not read here. Save it as an ordinary Excel workbook, or as CSV.");
    }
    if (arrayLookups > MOST_ARRAY_LOOKUPS) {
      throw FileFault.tooLarge(
          "The workbook has too many array formulas for its size. Save it as CSV.");
    }
  }

  private void keep(long bytes) {
    keptBytes += bytes;
    if (keptBytes > MOST_KEPT_MIB << 20) {
      throw FileFault.tooLarge(
          "The workbook's texts need more than "
              + MOST_KEPT_MIB
              + " MiB, which is the limit. Save it as CSV, or split it.");
    }
  }

  /** Stops a part that outgrows its stated size, and a single row or text that is huge. */
  private static final class Meter extends FilterInputStream {
    private final long statedSize;
    private long read;
    private long elementStart;

    Meter(InputStream in, long statedSize) {
      super(in);
      this.statedSize = statedSize;
    }

    void beginElement() {
      elementStart = read;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      read += Math.max(0, count);
      if (read > statedSize) {
        throw FileFault.tooLarge(
            "The workbook unpacks to more than it states. Open it, and save it again.");
      }
      if (read - elementStart > LONGEST_ELEMENT_MIB << 20) {
        throw FileFault.tooLarge(
            "A row or text of the workbook unpacks to more than "
                + LONGEST_ELEMENT_MIB
                + " MiB, which is the limit. Save the table alone.");
      }
      return count;
    }
  }
}
