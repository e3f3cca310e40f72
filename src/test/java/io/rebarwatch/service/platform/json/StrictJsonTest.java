package io.rebarwatch.service.platform.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StrictJsonTest {
  /** Stored fingerprints depend on it. The expected values come from the JDK's own parser. */
  @Test
  void aNumberIsReadAsTheNearestDouble() {
    Random random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      double some = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      BigDecimal halfway =
          new BigDecimal(some)
              .add(new BigDecimal(Math.nextUp(some)))
              .multiply(new BigDecimal("0.5"));
      for (String number :
          List.of(
              String.valueOf(some),
              halfway.toString(),
              halfway.add(halfway.ulp()).toString(),
              "0." + random.nextInt(100_000))) {
        byte[] json = ("{\"value\": " + number + "}").getBytes(UTF_8);

        assertThat(StrictJson.object(json).get("value").doubleValue())
            .as(number)
            .isEqualTo(Double.parseDouble(number));
      }
    }
  }
}
