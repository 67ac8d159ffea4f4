package example;

import org.esscher.Calibration;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Portfolio;
import org.esscher.Simulation;
import org.esscher.Window;
import org.esscher.api.Market;
import org.esscher.api.Model;

/** Picks the portfolio of least AVaR in the simulated sample market. */
public final class MainJob {
  public static void main(String[] arguments) {
    Esscher esscher = Esscher.load();
    Market market = esscher.simulate(Simulation.SAMPLE).market();
    Model model = esscher.calibrate(Window.LATEST.of(market), Calibration.of("mnts"));
    model.fit().orElseThrow().notes().forEach(System.err::println);
    Portfolio portfolio = esscher.portfolio(model, Mandate.DEFAULT);
    System.out.println(portfolio.weightsByAsset());
    System.out.println("AVaR " + portfolio.risk("avar"));
  }
}
