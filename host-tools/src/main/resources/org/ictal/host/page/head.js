// The channel graph on a head seen from above, as SVG.

const HEAD_RADIUS = 100;
const MOST_EDGES = 60;
const SPREADING_ROUNDS = 10;

function svgElement(tag, attributes, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

function headOutline() {
  return [
    svgElement("path", { class: "outline", d: "M-14 -98 L0 -114 L14 -98" }),
    svgElement("ellipse", { class: "outline", cx: -101, rx: 8, ry: 19 }),
    svgElement("ellipse", { class: "outline", cx: 101, rx: 8, ry: 19 }),
    svgElement("circle", { class: "outline", r: HEAD_RADIUS }),
    svgElement("text", { class: "side", x: -92, y: -88 }, "L"),
    svgElement("text", { class: "side", x: 92, y: -88 }, "R"),
  ];
}

/** The pairs that have a weight. Weights run (1,0), (2,0), (2,1), (3,0) and so on. */
function pairsOf(weights) {
  const pairs = [];
  for (let j = 1, next = 0; next < weights.length; j++) {
    for (let i = 0; i < j; i++) {
      pairs.push({ i, j, weight: weights[next++] });
    }
  }
  return pairs.filter((pair) => pair.weight !== null);
}

/** Sites that would overlap, as bipolar ones do, push each other until they are `gap` apart. */
function placesOf(sites, gap) {
  const places = sites.map((site) => ({ x: HEAD_RADIUS * site.x, y: -HEAD_RADIUS * site.y }));
  for (let round = 0; round < SPREADING_ROUNDS; round++) {
    places.forEach((a, index) => {
      for (const b of places.slice(0, index)) {
        const [dx, dy] = [a.x - b.x, a.y - b.y];
        const push = Math.max(0, gap / Math.max(1, Math.hypot(dx, dy)) - 1) / 2;
        Object.assign(a, { x: a.x + push * dx, y: a.y + push * dy });
        Object.assign(b, { x: b.x - push * dx, y: b.y - push * dy });
      }
    });
  }
  return places;
}

/**
 * Draws an org.ictal.host.page.Head into `node`. An edge of weight `fullWeight` or more is the boldest.
 * `tones` gives each site a class: good, warn, bad or absent.
 */
function drawHead(node, head, weights, fullWeight, tones) {
  const radius = head.sites.length > 24 ? 8 : head.sites.length > 12 ? 11 : 13;
  const at = placesOf(head.sites, 2 * radius + 1);
  const strongest = pairsOf(weights).sort((a, b) => a.weight - b.weight).slice(-MOST_EDGES);
  const lines = strongest.map(({ i, j, weight }) => {
    const share = Math.min(1, weight / fullWeight || 0);
    const pair = `${head.sites[i].label} and ${head.sites[j].label}: ${weight} µV²`;
    const look = { "stroke-width": 0.6 + 0.4 * radius * share, opacity: 0.2 + 0.7 * share };
    const ends = { x1: at[i].x, y1: at[i].y, x2: at[j].x, y2: at[j].y };
    return svgElement("line", { ...ends, ...look }, svgElement("title", {}, pair));
  });
  const sites = head.sites.map((site, i) => {
    const rows = (head.anatomical ? site.label.split("-") : [site.label]).map((row) => row.slice(0, 5));
    const size = radius * Math.min(rows.length > 1 ? 0.68 : 0.85, 2.7 / Math.max(...rows.map((row) => row.length)));
    return svgElement(
      "g",
      { class: tones[i], transform: `translate(${at[i].x} ${at[i].y})` },
      svgElement("title", {}, site.label),
      svgElement("circle", { class: "site", r: radius }),
      ...rows.map((row, n) => svgElement("text", { "font-size": size, y: size * (n - (rows.length - 1) / 2) }, row)),
    );
  });
  const frame = { class: "head", viewBox: "-126 -118 252 234", role: "img", "aria-label": "Channel graph" };
  node.replaceChildren(svgElement("svg", frame, ...(head.anatomical ? headOutline() : []), ...lines, ...sites));
}
