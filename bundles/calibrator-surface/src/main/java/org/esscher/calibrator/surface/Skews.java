package org.esscher.calibrator.surface;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.esscher.api.Surface;

/** The skews that the quotes show, for the slices whose own quotes show none. */
final class Skews {
  private final Map<Integer, List<Surface.Slice>> byAsset;

  /** Takes the slices that show a skew, each asset's by rising maturity. */
  Skews(List<TrialSlice> trials, double edge) {
    byAsset =
        trials.stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.expiry().asset(),
                    Collectors.mapping(each -> each.slice(edge), Collectors.toList())));
  }

  /** Returns that of the asset's other slices, or else the median over the assets, or else 0. */
  double at(int asset, double maturity) {
    Collection<List<Surface.Slice>> sources =
        byAsset.containsKey(asset) ? List.of(byAsset.get(asset)) : byAsset.values();
    return sources.isEmpty()
        ? 0
        : Expiry.median(
            sources.stream().mapToDouble(own -> Surface.Slice.at(own, maturity).skew()));
  }
}
