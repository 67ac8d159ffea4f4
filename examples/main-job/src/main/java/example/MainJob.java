package example;

import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Portfolio;
import org.esscher.Request;
import org.esscher.Selection;
import org.esscher.Simulation;
import org.esscher.api.Market;

/** Picks the portfolio of least AVaR in the simulated sample market. */
public final class MainJob {
  public static void main(String[] arguments) {
    Esscher esscher = Esscher.load();
    Market market = esscher.simulate(Simulation.SAMPLE).market();
    Request request = Request.DEFAULT.withCalibration(Calibration.of("mnts"));
    Selection selection = esscher.select(market, request);
    selection.notes().forEach(System.err::println);
    Portfolio portfolio = selection.portfolio();
    System.out.println(portfolio.weightsByAsset());
    System.out.println("AVaR " + portfolio.risk("avar"));
  }
}
