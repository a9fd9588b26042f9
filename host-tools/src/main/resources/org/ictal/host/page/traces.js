// Stacked EEG traces on a canvas. Negative is up, as clinical EEG is read.

const TRACE_MARGIN = { top: 20, right: 6, bottom: 22 };

const tracesHeight = (channels) => Math.max(innerWidth < 600 ? 340 : 430, 26 * channels);

/**
 * view: labels; samples (an array for each label, NaN where unusable) that begin at firstSeconds and come
 * at rateHz; fromSeconds and toSeconds to show; rowMicrovolts between traces; timeText(seconds);
 * spans [{from, to, fill}] behind the traces; flags [{at, text, stroke}]; inks, a colour for each label.
 */
function drawTraces(canvas, view) {
  const pen = freshContext(canvas);
  const left = 10 + Math.min(80, Math.max(...view.labels.map((label) => pen.measureText(label).width)));
  const box = { left, right: canvas.clientWidth - TRACE_MARGIN.right, top: TRACE_MARGIN.top };
  box.bottom = canvas.clientHeight - TRACE_MARGIN.bottom;
  box.row = (box.bottom - box.top) / view.labels.length;
  box.perSecond = (box.right - left) / (view.toSeconds - view.fromSeconds);
  box.x = (seconds) => left + (seconds - view.fromSeconds) * box.perSecond;
  box.y = (row) => box.top + (row + 0.5) * box.row;

  pen.textBaseline = "middle";
  pen.textAlign = "right";
  view.labels.forEach((label, row) => {
    pen.fillStyle = view.inks[row];
    pen.fillText(label, left - 8, box.y(row), left - 10);
  });
  drawTimeAxis(pen, box, view);
  pen.beginPath();
  pen.rect(left, 0, box.right - left, box.bottom);
  pen.clip();
  for (const span of view.spans) {
    pen.fillStyle = span.fill;
    pen.fillRect(box.x(span.from), box.top, (span.to - span.from) * box.perSecond, box.bottom - box.top);
  }
  view.samples.forEach((samples, row) => drawTrace(pen, box, view, samples, row));
  drawFlags(pen, box, view.flags);
}

function drawTimeAxis(pen, box, view) {
  const step = TIME_STEPS.find((seconds) => seconds * box.perSecond >= 64) ?? TIME_STEPS.at(-1);
  pen.textAlign = "center";
  for (let second = Math.max(0, Math.ceil(view.fromSeconds)); second <= view.toSeconds; second++) {
    pen.fillStyle = colour(second % step === 0 ? "rule" : "grid");
    pen.fillRect(Math.round(box.x(second)), box.top, 1, box.bottom - box.top);
    if (second % step === 0 && box.x(second) < box.right - 20) {
      pen.fillStyle = colour("muted");
      pen.fillText(view.timeText(second), box.x(second), box.bottom + 13);
    }
  }
}

function drawTrace(pen, box, view, samples, row) {
  const gaps = hatch(pen);
  const first = Math.max(0, Math.floor((view.fromSeconds - view.firstSeconds) * view.rateHz));
  const end = Math.min(samples.length, Math.ceil((view.toSeconds - view.firstSeconds) * view.rateHz) + 1);
  const x = (index) => box.x(view.firstSeconds + index / view.rateHz);
  pen.beginPath();
  for (let i = first, down = false; i < end; i++) {
    if (Number.isNaN(samples[i])) {
      const from = i;
      while (i + 1 < end && Number.isNaN(samples[i + 1])) i++;
      pen.fillStyle = gaps;
      pen.fillRect(x(from), box.y(row) - 0.3 * box.row, x(i + 1) - x(from), 0.6 * box.row);
      down = false;
    } else {
      pen[down ? "lineTo" : "moveTo"](x(i), box.y(row) + (samples[i] / view.rowMicrovolts) * box.row);
      down = true;
    }
  }
  pen.strokeStyle = view.inks[row];
  pen.lineWidth = 0.8;
  pen.lineJoin = "round";
  pen.stroke();
}

/** A flag's text goes on its right, or on its left if there is no room, or is left out. */
function drawFlags(pen, box, flags) {
  const taken = [];
  const lines = new Set();
  pen.textAlign = "left";
  for (const flag of flags.filter((each) => box.x(each.at) >= box.left && box.x(each.at) <= box.right)) {
    const x = Math.round(box.x(flag.at));
    const width = pen.measureText(flag.text).width;
    const fits = (from) =>
      from >= box.left && from + width <= box.right && taken.every(([a, b]) => from > b || from + width < a);
    const from = [x + 5, x - 5 - width].find(fits);
    pen.fillStyle = flag.stroke;
    if (!lines.has(x)) pen.fillRect(x - 0.75, 2, 1.5, box.bottom - 2);
    lines.add(x);
    if (from !== undefined) {
      pen.fillText(flag.text, from, 9);
      taken.push([from - 6, from + width + 6]);
    }
  }
}
