// Draws each chart that the page's data describes. Names are users' text: they reach only SVG text
// nodes, never markup, which is why tooltips are not HTML.
"use strict";

// Okabe and Ito's colours, and then Tol's, which colour-blind readers can tell apart.
const PALETTE = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#332288", "#999933", "#882255", "#44aa99"];
const NEUTRALS = { "-1": "#1d2733", "-2": "#b4bec9", "-3": "#000000" };
const SOFT = "#5d6b7a";
const LEGEND_ROW = 19;

const colourOf = (series) => NEUTRALS[series.colour] ?? PALETTE[series.colour % PALETTE.length];
const trimmed = (value) => Number(value.toPrecision(5)).toLocaleString("en-US", { maximumFractionDigits: 6 });
const formatOf = (scale) => (value) =>
  typeof value !== "number" ? "-" : scale === "PERCENT" ? `${trimmed(100 * value)}%` : trimmed(value);

function axis(scale, spec, width) {
  const common = {
    axisLine: { lineStyle: { color: "#b4bec9" }, onZero: false },
    axisLabel: { color: SOFT, fontSize: 11, hideOverlap: true },
    nameTextStyle: { color: SOFT },
    nameLocation: "middle",
  };
  if (scale === "TIME") {
    const formatter = { year: "{yyyy}", month: "{MMM} {yyyy}", day: "{d} {MMM}", hour: "" };
    return { ...common, type: "time", splitNumber: Math.round(width / 130), axisLabel: { ...common.axisLabel, formatter } };
  }
  if (scale === "NAMES") {
    const longest = Math.max(...spec.along.map((name) => name.length));
    const crowded = 6.5 * longest * spec.along.length > width - 70;
    const axisLabel = { ...common.axisLabel, interval: 0, hideOverlap: false, width: 100, overflow: "truncate" };
    return { ...common, type: "category", data: spec.along, axisTick: { show: false },
      axisLabel: crowded ? { ...axisLabel, rotate: spec.along.length > 12 ? 90 : 35, fontSize: 10 } : axisLabel };
  }
  return { ...common, type: "value", scale: true, splitNumber: 4, splitLine: { lineStyle: { color: "#eef1f5" } },
    axisLabel: { ...common.axisLabel, formatter: formatOf(scale) } };
}

function drawn(series, spec) {
  const colour = colourOf(series);
  const along = series.along ?? spec.along;
  const data = spec.x === "NAMES" ? series.values : series.values.map((value, k) => [along[k], value]);
  const common = { name: series.name, data, color: colour, yAxisIndex: series.right ? 1 : 0, emphasis: { disabled: true } };
  const line = { ...common, type: "line", showSymbol: spec.x === "NAMES" || data.length < 3, symbol: "circle",
    lineStyle: { width: 1.4, type: series.colour >= PALETTE.length ? [6, 3] : "solid" } };
  const dots = { ...common, type: "scatter", symbolSize: data.length === 1 ? 10 : 5, z: 5, itemStyle: { opacity: 1 } };
  switch (series.mark) {
    case "DASHED": return [{ ...line, z: 1, lineStyle: { width: 1.4, type: [4, 2] } }];
    case "STEP": return [{ ...line, step: "end", z: 6 }];
    case "AREA": return [{ ...line, stack: "all", step: "end", lineStyle: { width: 0 }, areaStyle: { opacity: 0.85 } }];
    case "BAR": return [{ ...common, type: "bar", barGap: "10%", barMaxWidth: 28 }];
    case "DOTS": return [dots];
    case "SPECKS": return [{ ...dots, symbolSize: series.colour === -3 ? 4.5 : 2, large: true, largeThreshold: 1, data: data.filter((point) => point[1] !== null) }];
    case "BOX": return [
      { ...common, type: "boxplot", boxWidth: [4, 26], itemStyle: { color: `${colour}33`, borderColor: colour } },
      { ...dots, data: series.outliers, symbolSize: 2, z: 1, large: true, largeThreshold: 1, tooltip: { show: false } },
    ];
    default: return [line];
  }
}

function option(spec, width) {
  const names = [...new Set(spec.series.map((series) => series.name))].filter((name) => name !== "");
  const legend = names.length > 1 || spec.series.some((series) => series.along && series.name !== "");
  const rows = legend ? Math.ceil(names.reduce((sum, name) => sum + 30 + 5.9 * Math.min(name.length, 28), 0) / (width - 30)) : 0;
  const marks = new Set(spec.series.map((series) => series.mark));
  const y = { ...axis(spec.y, spec, width), name: spec.yLabel, nameGap: 46, scale: !marks.has("BAR") && !marks.has("AREA") };
  if (marks.has("AREA")) {
    y.max = (range) => Math.ceil(4 * range.max - 0.01) / 4;
    y.interval = 0.25;
  }
  return {
    animation: false,
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
    grid: { left: spec.yLabel ? 28 : 10, right: 16, top: 14 + LEGEND_ROW * rows, bottom: spec.xLabel ? 26 : 6, containLabel: true },
    legend: { show: legend, data: names, left: 0, top: 0, padding: [4, 0], icon: "roundRect", itemWidth: 12, itemHeight: 6, itemGap: 8,
      textStyle: { fontSize: 11, color: SOFT }, formatter: (name) => (name.length > 28 ? `${name.slice(0, 27)}\u2026` : name) },
    tooltip: { renderMode: "richText", confine: true, trigger: spec.along && !marks.has("SPECKS") && !marks.has("BOX") ? "axis" : "item",
      valueFormatter: formatOf(spec.y), textStyle: { fontSize: 11 } },
    xAxis: { ...axis(spec.x, spec, width), name: spec.xLabel, nameGap: 26 },
    yAxis: spec.series.some((series) => series.right) ? [y, { ...y, splitLine: { show: false } }] : [y],
    series: spec.series.flatMap((series) => drawn(series, spec)),
  };
}

// A folded chart may have no width until it is opened.
const widthOf = (element) => element.clientWidth || 600;
const specs = JSON.parse(document.getElementById("data").textContent).charts;
const charts = [...document.querySelectorAll(".chart")].map((element, k) => {
  const chart = echarts.init(element, null, { renderer: "svg", width: widthOf(element), height: element.clientHeight || 290 });
  chart.setOption(option(specs[k], widthOf(element)));
  return chart;
});

function redraw() {
  charts.forEach((chart, k) => {
    const { clientWidth: width, clientHeight: height } = chart.getDom();
    if (width > 0 && (width !== chart.getWidth() || height !== chart.getHeight())) {
      chart.resize({ width, height });
      chart.setOption(option(specs[k], width));
    }
  });
}
addEventListener("toggle", redraw, true);
addEventListener("resize", redraw);
matchMedia("print").addEventListener("change", redraw);
