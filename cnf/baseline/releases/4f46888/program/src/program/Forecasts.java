package program;

import java.util.ArrayList;
import java.util.List;
import org.esscher.Esscher;
import org.esscher.Mandate;
import org.esscher.Outlook;
import org.esscher.Request;
import org.esscher.Workflow;
import org.esscher.api.Market;
import org.esscher.api.Model;
import org.esscher.api.Scaling;
import org.esscher.api.Warning;
import org.esscher.io.Json;

/** Filters, ours and the plug-in's, and each call of a workflow. */
record Forecasts(Esscher esscher, Market market) {
  private static final Mandate TEN_DAYS =
      Mandate.DEFAULT.withMaxWeight(0.4).withOutlook(new Outlook(0.01, 10));

  Json figures() {
    Workflow workflow =
        esscher.withOption("ewma.decay", 0.97).withOption("rescaled.days", 40).workflow(market);
    Json filters = new Json();
    for (String id : List.of("dynamic", "implied", "ewma", "rescaled")) {
      Request request = filtered(id);
      Model model = workflow.model(request);
      filters.put(
          id,
          new Json()
              .put("filter", model.filterId())
              .put("scaling", model.scaling().label())
              .put("options", model.provenance().options())
              .put("selection", Results.of(workflow.select(request))));
    }
    Request stretched = filtered("ewma").withScaling(Scaling.SELF_SIMILAR).withFrontier(3);
    return new Json()
        .put("filters", filters)
        .put("stretched", Results.of(esscher.select(market, stretched)))
        .put("remembered", remembered(workflow.model(filtered("dynamic"))));
  }

  /** A workflow that is told a fit takes it, here for a request that would give another. */
  private Json remembered(Model model) {
    Workflow workflow = esscher.workflow(market);
    Request request = filtered("none").withoutQuotes().withMandate(TEN_DAYS.withRule("blend"));
    workflow.remember(request, model);
    List<Warning> warnings = new ArrayList<>();
    return new Json()
        .put("date", workflow.snapshot(request).date().toString())
        .put("filter", workflow.model(request).filterId())
        .put("weights", workflow.weights(request, note -> {}, warnings::add))
        .put("warned", Results.codes(warnings))
        .put("idleOptions", workflow.notesOnIdleOptions().size());
  }

  private static Request filtered(String id) {
    return Main.REQUEST
        .withCalibration(Main.REQUEST.calibration().withFilter(id))
        .withMandate(TEN_DAYS);
  }
}
