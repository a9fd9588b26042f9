// One event at a time: its EEG, and the head graph before and during it.

const ZOOM_MARGIN_SECONDS = 60;
const rows = [...document.querySelectorAll("#findings tbody tr")];
const channelNames = pageData.head.sites.map((site) => site.label);
const eegRateHz = pageData.hopSamples / pageData.hopSeconds;
let shown = { index: 0, samples: [] };

/** Undoes org.ictal.host.report.Excerpt. */
function samplesOf(channel) {
  const counts = new Int8Array(bytesOf(channel.counts).buffer);
  const samples = new Float32Array(channel.steps.length * pageData.hopSamples).fill(NaN);
  let next = 0;
  channel.steps.forEach((step, hop) => {
    for (let i = 0; step !== null && i < pageData.hopSamples; i++) {
      samples[hop * pageData.hopSamples + i] = step * counts[next++];
    }
  });
  return samples;
}

function drawEeg() {
  const excerpt = pageData.excerpts[shown.index];
  if (!excerpt) return;
  const from = Number(byId("pan").value);
  const flags = (list, end, text, stroke) => list.map((span) => ({ at: span[end], text, stroke: colour(stroke) }));
  drawTraces(byId("eeg"), {
    labels: channelNames,
    inks: channelNames.map(() => colour("ink")),
    samples: shown.samples,
    firstSeconds: excerpt.firstSeconds,
    rateHz: eegRateHz,
    fromSeconds: from,
    toSeconds: from + Number(byId("seconds").value),
    rowMicrovolts: Number(byId("gain").value),
    timeText: offsetText,
    spans: spans.seizures.map(([start, end]) => ({ from: start, to: end, fill: "#6f49b814" })),
    flags: [
      ...flags(spans.alarms, 0, "Alarm", "bad"),
      ...flags(spans.seizures, 0, "Labelled onset", "label"),
      ...flags(spans.seizures, 1, "Labelled end", "label"),
      ...flags(spans.alarms, 1, "Alarm ends", "bad"),
      ...pageData.annotations.map((note) => ({ at: note.onsetSeconds, text: note.text, stroke: colour("muted") })),
    ],
  });
}

/** Puts the onset a little way in, and lets the slider reach both ends of the excerpt. */
function frameEeg() {
  const { firstSeconds, during } = pageData.excerpts[shown.index];
  const width = Number(byId("seconds").value);
  const last = firstSeconds + shown.samples[0].length / eegRateHz;
  Object.assign(byId("pan"), { min: firstSeconds, max: Math.max(firstSeconds, last - width) });
  const onset = pageData.findings[shown.index][0];
  byId("pan").value = onset - width * (during.fromSeconds < onset ? 0.55 : 0.2);
  drawEeg();
}

/** The finest scale at which the largest channel mostly keeps to its row. */
function fittingGain() {
  const typical = shown.samples.map((samples) => {
    const sizes = samples.filter(Number.isFinite).map(Math.abs).sort();
    return sizes[Math.floor(0.97 * sizes.length)] ?? 0;
  });
  const gains = [...byId("gain").options].map((option) => Number(option.value));
  return gains.find((gain) => gain >= 2.2 * Math.max(...typical)) ?? gains.at(-1);
}

function drawGraphs({ before, during }) {
  const full = Math.max(...before.weights, ...during.weights);
  for (const [id, graph] of [["graph-before", before], ["graph-during", during]]) {
    const known = graph.weights.filter((weight) => weight !== null);
    const tones = channelNames.map(() => (channelNames.length > 1 ? "absent" : ""));
    pairsOf(graph.weights).forEach(({ i, j }) => (tones[i] = tones[j] = ""));
    drawHead(byId(id), pageData.head, graph.weights, full, tones);
    const mean = Math.round(known.reduce((sum, weight) => sum + weight, 0) / known.length);
    byId(id).nextElementSibling.textContent = known.length
      ? `${offsetText(graph.fromSeconds)}–${offsetText(graph.toSeconds)}, mean\u00a0${mean}\u00a0µV²`
      : graph.toSeconds === 0 ? "The recording had not begun" : "No pair of usable channels";
  }
}

function showFinding(index) {
  const row = rows[index];
  const excerpt = pageData.excerpts[index];
  rows[shown.index].removeAttribute("aria-current");
  row.setAttribute("aria-current", "true");
  shown = { index, samples: excerpt ? excerpt.channels.map(samplesOf) : [] };
  markedSeconds = pageData.findings[index][0];
  timeline.redraw(false);

  const detail = [`${index + 1} of ${rows.length}`, row.querySelector(".detail").textContent].filter(Boolean);
  byId("finding-title").replaceChildren(
    `${row.querySelector(".badge").textContent} at ${offsetText(markedSeconds)} `,
    element("small", "", detail.join(" · ")),
  );
  byId("previous").disabled = index === 0;
  byId("next").disabled = index === rows.length - 1;
  byId("finding").hidden = !excerpt;
  byId("no-eeg").hidden = Boolean(excerpt);
  byId("no-eeg").textContent = `This page lacks its EEG. Make one with --at ${Math.floor(markedSeconds)} to see it.`;
  if (excerpt) {
    byId("gain").value = fittingGain();
    frameEeg();
    drawGraphs(excerpt);
  }
}

function showNearest(seconds) {
  const distances = pageData.findings.map(([from, to]) => Math.max(0, from - seconds, seconds - to));
  showFinding(distances.reduce((best, distance, index) => (distance < distances[best] ? index : best), 0));
}

function connectControls() {
  rows.forEach((row, index) => {
    row.onclick = () => {
      showFinding(index);
      byId("finding-title").scrollIntoView({ block: "nearest" });
    };
    row.onkeydown = (event) => event.key === "Enter" && row.click();
  });
  byId("previous").onclick = () => showFinding(shown.index - 1);
  byId("next").onclick = () => showFinding(shown.index + 1);
  byId("zoom-finding").onclick = () => {
    const [from, to] = pageData.findings[shown.index];
    zoomTimeline(from - ZOOM_MARGIN_SECONDS, to + ZOOM_MARGIN_SECONDS);
  };
  byId("pan").oninput = byId("gain").onchange = drawEeg;
  byId("seconds").onchange = frameEeg;
  timeline.over.addEventListener("click", (event) => showNearest(timeline.posToVal(event.offsetX, "x")));
  whenWidthChanges(byId("eeg"), drawEeg);
}

if (rows.length > 0) {
  byId("eeg").style.height = `${tracesHeight(channelNames.length)}px`;
  byId("seconds").value = innerWidth < 600 ? 10 : 20;
  connectControls();
  showFinding(Number(Object.keys(pageData.excerpts)[0] ?? 0));
}
