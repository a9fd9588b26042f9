// Draws each org.ictal.host.page.Chart on the page.

const LINE_COLOURS = ["#1f66b3", "#d9731a", "#17785a", "#c22f2f", "#6f49b8", "#8a5a3c", "#c4459b", "#1a9bb0"];
const CHART_HEIGHT = 290;
const LABEL_PITCH = 14;

const brief = (value) => (value === null ? "" : String(Number(value.toPrecision(4))));

function plainAxis(more) {
  return {
    stroke: colour("muted"),
    font: FONT,
    labelFont: FONT,
    labelSize: 18,
    grid: { stroke: colour("grid"), width: 1 },
    ticks: { show: false },
    ...more,
  };
}

const timeAxis = () =>
  plainAxis({ size: 26, space: 70, incrs: TIME_STEPS, values: (plot, ticks) => ticks.map(offsetText) });

const scoreSeries = () => ({ stroke: colour("accent"), fill: "#1f66b31f", width: 1.4, points: { show: false } });

function chartScale(axis) {
  const follow = (low, high) =>
    axis.logarithmic ? uPlot.rangeLog(low, high, 10, false) : uPlot.rangeNum(low, high, 0.05, true);
  return {
    time: false,
    distr: axis.logarithmic ? 3 : 1,
    range: (plot, low, high) => {
      const followed = low === null ? [1, 10] : follow(low, high);
      return [axis.least ?? followed[0], axis.most ?? followed[1]];
    },
  };
}

function chartSeries(line, index) {
  const guide = line.style === "GUIDE";
  const stroke = guide ? colour("muted") : LINE_COLOURS[index % LINE_COLOURS.length];
  return {
    label: line.name,
    stroke,
    width: guide ? 1 : 1.75,
    dash: guide ? [5, 5] : [],
    points: { show: line.style === "DOTTED", size: 6, fill: stroke },
    value: (plot, value) => brief(value) || "–",
  };
}

/** The first height from `y` down at which no other label stands. */
function clearOf(taken, y) {
  const line = LABEL_PITCH * devicePixelRatio;
  while (taken.some((other) => Math.abs(other - y) < line)) y += 1;
  taken.push(y);
  return y;
}

/** Marks at one place share a dot. Whiskers stop at the chart's edge. */
function drawMarks(plot, marks) {
  const { ctx, bbox } = plot;
  const ratio = devicePixelRatio;
  const within = (value, scale) => Math.min(Math.max(value, plot.scales[scale].min), plot.scales[scale].max);
  const at = (x, y) => [plot.valToPos(within(x, "x"), "x", true), plot.valToPos(within(y, "y"), "y", true)];
  const places = new Map();
  ctx.save();
  ctx.setLineDash([]);
  ctx.lineWidth = ratio;
  ctx.strokeStyle = ctx.fillStyle = colour("ink");
  for (const mark of marks.filter((each) => each.x !== null && each.y !== null)) {
    ctx.beginPath();
    for (const ends of [[mark.xLow, mark.y, mark.xHigh, mark.y], [mark.x, mark.yLow, mark.x, mark.yHigh]]) {
      if (!ends.includes(null)) {
        ctx.moveTo(...at(ends[0], ends[1]));
        ctx.lineTo(...at(ends[2], ends[3]));
      }
    }
    ctx.stroke();
    const place = at(mark.x, mark.y).join();
    places.set(place, [...(places.get(place) ?? []), mark.label]);
  }
  ctx.font = FONT.replace("12px", `${12 * ratio}px`);
  Object.assign(ctx, { textBaseline: "top", strokeStyle: colour("card"), lineWidth: 4 * ratio, lineJoin: "round" });
  const taken = [];
  for (const [place, labels] of places) {
    const [x, y] = place.split(",").map(Number);
    const leftwards = x > bbox.left + 0.7 * bbox.width;
    const upwards = y > bbox.top + 0.9 * bbox.height;
    ctx.beginPath();
    ctx.arc(x, y, 4 * ratio, 0, 2 * Math.PI);
    ctx.fill();
    ctx.textAlign = leftwards ? "right" : "left";
    for (const label of labels) {
      const top = y + (upwards ? -4 - LABEL_PITCH * labels.length : 12) * ratio;
      const text = [label, x + (leftwards ? -7 : 7) * ratio, clearOf(taken, top)];
      ctx.strokeText(...text);
      ctx.fillText(...text);
    }
  }
  ctx.restore();
}

function drawChart(node) {
  const chart = JSON.parse(node.dataset.chart);
  const size = () => ({ width: node.clientWidth, height: CHART_HEIGHT });
  const values = (plot, ticks) => ticks.map(brief);
  const options = {
    ...size(),
    padding: [10, 14, 0, 0],
    scales: { x: chartScale(chart.xAxis), y: chartScale(chart.yAxis) },
    axes: [
      plainAxis({ label: chart.xAxis.label, size: 26, values }),
      plainAxis({ label: chart.yAxis.label, size: 46, values }),
    ],
    series: [{ label: "At", value: (plot, value) => brief(value) || "–" }, ...chart.lines.map(chartSeries)],
    cursor: { y: false, drag: { x: false } },
    hooks: { draw: [(plot) => drawMarks(plot, chart.marks)] },
  };
  const plot = new uPlot(options, [chart.x, ...chart.lines.map((line) => line.y)], node);
  whenWidthChanges(node, () => plot.setSize(size()));
}

document.querySelectorAll("[data-chart]").forEach(drawChart);
