// Appended to a copy of a report. Replaces the page with what a reader would see of it, as JSON.
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const own = (node) =>
  node ? [...node.childNodes].filter((child) => child.nodeName !== "SMALL").map((child) => child.textContent).join("").trim() : "";
const text = (selector, root) => own(root.querySelector(selector));

// The cells of a row by class, and their second lines as "class small".
function cells(row) {
  const found = {};
  for (const cell of all("td", row)) {
    const name = [...cell.classList].find((name) => name !== "words");
    found[name] ??= own(cell);
    found[`${name} small`] ??= text("small", cell);
  }
  return found;
}

function place(article) {
  const found = { name: text("h3 .name", article), setting: text(".setting", article), note: text(".note span", article) };
  for (const count of all(".counts dd", article)) found[count.className] = own(count);
  return { figures: found, causes: all(".causes .row", article).map(cells) };
}

// Text on other text in a chart, text beyond its chart, and anything wider than the page.
function faults() {
  const found = [];
  const box = (node) => node.getBoundingClientRect();
  // A line of text is taller than its ink.
  const ink = (node) => {
    const { left, right, top, bottom, height } = box(node);
    return { left, right, top: top + 0.2 * height, bottom: bottom - 0.2 * height };
  };
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const spills = (inner, outer) => inner.left < outer.left - 1 || inner.right > outer.right + 1;
  for (const chart of all("svg.figure, :not(svg) > svg.chart, svg.ruler")) {
    const texts = all("text", chart).map((node) => [node.textContent, ink(node)]);
    const frame = box(chart);
    texts.forEach(([words, own], at) => {
      if (spills(own, frame) || own.top < frame.top - 1 || own.bottom > frame.bottom + 1) found.push(`cut: ${words}`);
      for (const [other, its] of texts.slice(0, at)) if (meet(own, its)) found.push(`${words} on ${other}`);
    });
  }
  for (const node of all("table, figure, p, h1, h3, pre, dl")) {
    if (spills(box(node), box(node.parentNode)) || node.scrollWidth > node.clientWidth + 2) {
      found.push(`too wide: ${node.textContent.trim().slice(0, 40)}`);
    }
  }
  return found;
}

document.currentScript.remove();
const seen = {
  listing: all(".listing tbody").map((body) => ({ ...cells(body.querySelector(".row")), note: text(".note span", body) })),
  places: all("article").map(place),
  clusters: all(".clusters .row").map(cells),
  grid: all(".glance .row").map((row) => all("td", row).map(own)),
  named: all("#overview figure:is(.funnel, .map)").map((figure) => all("text.name", figure).map(own)),
  elements: [...new Set(all("*").map((node) => node.localName))],
  handlers: all("*").flatMap((node) => node.getAttributeNames()).filter((name) => name.startsWith("on")),
  requests: performance.getEntriesByType("resource").map((entry) => entry.name),
  faults: faults(),
};
// Once more with the rules for paper.
for (const rule of document.styleSheets[0].cssRules) if (rule.media?.mediaText === "print") rule.media.mediaText = "all";
seen.faults.push(...faults().map((fault) => `in print, ${fault}`));
document.body.textContent = JSON.stringify(seen).replace(/[<>&\u00a0]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
