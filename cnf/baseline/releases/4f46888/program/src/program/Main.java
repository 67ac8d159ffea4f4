package program;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Request;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Market;
import org.esscher.io.Json;

/** Uses what this release added to the API, and prints its figures as one JSON document. */
public final class Main {
  static final Request REQUEST =
      Request.DEFAULT
          .withWindow(Window.LATEST.withSize(500))
          .withCalibration(Calibration.of("mnig").withCalibrator("em"));

  private Main() {}

  /** Takes a folder in which to write files. */
  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    Esscher esscher = Esscher.load();
    Market sample = esscher.simulate(Simulation.SAMPLE).market();
    Market market = sample.withAssets(sample.prices().assets().subList(0, 6));
    StringWriter text = new StringWriter();
    new Json()
        .put("readers", new Readers(esscher, market, folder).figures())
        .put("books", new Books(esscher, market).figures())
        .put("forecasts", new Forecasts(esscher, market).figures())
        .put("surfaces", new Surfaces(esscher, market, folder).figures())
        .put("studies", new Studies(esscher, market, folder).figures())
        .writeTo(text);
    System.out.println(text);
  }
}
