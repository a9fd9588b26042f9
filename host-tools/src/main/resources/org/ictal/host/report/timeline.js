// The score over a whole recording, under lanes for labels, alarms and monitored time.

const FULL_SCORE = 250;
const LANE = { height: 14, pitch: 19 };
const LANE_NAMES = ["Labels", "Alarms", "Signal"];

/** However long the recording, nothing that happened is thinner than this many pixels. */
const THINNEST = 2;

const bytesOf = (base64) => Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
const spans = pageData.spans;
let markedSeconds = null;

function fillSpans(plot, list, fill, top, height, thinnest = THINNEST) {
  const { ctx, bbox } = plot;
  ctx.fillStyle = fill;
  for (const [from, to] of list) {
    if (to >= plot.scales.x.min && from <= plot.scales.x.max) {
      const left = Math.max(bbox.left, plot.valToPos(from, "x", true));
      const right = Math.min(bbox.left + bbox.width, plot.valToPos(to, "x", true));
      ctx.fillRect(left, top, Math.max(thinnest * devicePixelRatio, right - left), height);
    }
  }
}

function drawBackdrop(plot) {
  const { top, height } = plot.bbox;
  plot.ctx.save();
  fillSpans(plot, spans.seizures, colour("label-wash"), top, height, 0);
  fillSpans(plot, spans.unmonitored, hatch(plot.ctx), top, height, 0);
  plot.ctx.restore();
}

function drawLanes(plot) {
  const { ctx, bbox } = plot;
  const ratio = devicePixelRatio;
  const top = (lane) => (2 + lane * LANE.pitch) * ratio;
  const middle = (lane) => top(lane) + (LANE.height * ratio) / 2;
  const fill = (lane, list, style) => fillSpans(plot, list, style, top(lane), LANE.height * ratio);
  const whole = [[0, pageData.durationSeconds]];
  fill(0, whole, colour("grid"));
  fill(0, spans.excluded, colour("off"));
  fill(0, spans.seizures, colour("label"));
  fill(1, whole, colour("grid"));
  fill(1, spans.warnings, colour("warn-fill"));
  fill(1, spans.alarms, colour("bad"));
  fill(2, whole, colour("monitored"));
  fill(2, spans.poorContact, colour("partly"));
  fill(2, spans.unmonitored, colour("off"));
  fillSpans(plot, spans.unmonitored, hatch(ctx), top(2) + 2 * ratio, (LANE.height - 4) * ratio, 0);
  ctx.fillStyle = colour("muted");
  ctx.textBaseline = "middle";
  ctx.textAlign = "right";
  LANE_NAMES.forEach((name, lane) => ctx.fillText(name, bbox.left - 6 * ratio, middle(lane)));
  if (!pageData.labelled) {
    ctx.textAlign = "left";
    ctx.fillText("unlabelled", bbox.left + 6 * ratio, middle(0));
  }
}

function drawThreshold(plot) {
  const { ctx, bbox } = plot;
  const y = plot.valToPos(pageData.thresholds.alarm, "y", true);
  ctx.strokeStyle = colour("bad");
  ctx.lineWidth = devicePixelRatio;
  ctx.setLineDash([4 * devicePixelRatio, 4 * devicePixelRatio]);
  ctx.beginPath();
  ctx.moveTo(bbox.left, y);
  ctx.lineTo(bbox.left + bbox.width, y);
  ctx.stroke();
}

/** A pointer under the lanes, at the event that is shown below. */
function drawMarker(plot) {
  if (markedSeconds !== null && markedSeconds >= plot.scales.x.min && markedSeconds <= plot.scales.x.max) {
    const x = plot.valToPos(markedSeconds, "x", true);
    const size = 5 * devicePixelRatio;
    plot.ctx.fillStyle = colour("ink");
    plot.ctx.beginPath();
    plot.ctx.moveTo(x, plot.bbox.top);
    plot.ctx.lineTo(x - size, plot.bbox.top - 1.5 * size);
    plot.ctx.lineTo(x + size, plot.bbox.top - 1.5 * size);
    plot.ctx.fill();
  }
}

function drawOverlay(plot) {
  plot.ctx.save();
  plot.ctx.font = FONT.replace("12px", `${12 * devicePixelRatio}px`);
  [drawLanes, drawThreshold, drawMarker].forEach((draw) => draw(plot));
  plot.ctx.restore();
}

function showReadout(plot) {
  const hop = plot.cursor.idx;
  if (hop !== null && hop !== undefined) {
    const score = plot.data[1][hop];
    const reading = score === null ? "not monitored" : `score ${score.toFixed(2)}`;
    byId("readout").textContent = `${offsetText(plot.data[0][hop])} · ${reading}`;
  }
}

function makeTimeline(node) {
  // A first and a last point without a score make the axis span the whole recording.
  const scores = [null, ...Array.from(bytesOf(pageData.scores), (s) => (s > FULL_SCORE ? null : s / FULL_SCORE)), null];
  const times = scores.map((score, hop) => hop * pageData.hopSeconds);
  times[times.length - 1] = Math.max(times.at(-2), pageData.durationSeconds) + 0.001;
  const size = () => ({ width: node.clientWidth, height: 240 });
  const options = {
    ...size(),
    padding: [LANE_NAMES.length * LANE.pitch + 12, 26, 0, 0],
    legend: { show: false },
    scales: { x: { time: false }, y: { range: [0, 1] } },
    axes: [timeAxis(), plainAxis({ size: 50, incrs: [0.5] })],
    series: [{}, scoreSeries()],
    cursor: { y: false, drag: { dist: 6 } },
    hooks: { drawClear: [drawBackdrop], draw: [drawOverlay], setCursor: [showReadout] },
  };
  const plot = new uPlot(options, [times, scores], node);
  whenWidthChanges(node, () => plot.setSize(size()));
  return plot;
}

const timeline = makeTimeline(byId("timeline"));

function zoomTimeline(from, to) {
  timeline.setScale("x", { min: Math.max(0, from), max: Math.min(to, timeline.data[0].at(-1)) });
}

byId("zoom-all").onclick = () => zoomTimeline(0, Infinity);
