import { h, svg } from "../dom.js";
import { number } from "../format.js";
import { traitsOf } from "./traits.js";

const [WIDTH, HEIGHT, LEFT, BOTTOM, MARGIN] = [760, 270, 44, 36, 14];
const TONES = ["good", "busy", "warn", "bad", "plain"];

/**
 * Spore length against width. Each cross spans a taxon's two ranges, and leads to the taxon.
 *
 * @param {Overview} overview
 * @param {string} traits the filters; if they name kinds of spores, only those are drawn
 * @param {(id: string) => string} address
 */
export function sporePlot({ spores, withSpores }, traits, address) {
  const asked = spores.filter(({ kind }) => traitsOf(traits).some((trait) => trait.startsWith(`${kind}_`)));
  const plotted = (asked.length ? asked : spores).filter(({ lengthLow, widthLow }) => lengthLow > 0 && widthLow > 0);
  if (plotted.length === 0) {
    return h("p", { class: "muted" }, "None of these taxa states both the length and the width of its spores.");
  }
  const x = scale(
    plotted.flatMap((size) => [size.lengthLow, size.lengthHigh]),
    LEFT,
    WIDTH - MARGIN,
  );
  const y = scale(
    plotted.flatMap((size) => [size.widthLow, size.widthHigh]),
    HEIGHT - BOTTOM,
    MARGIN,
  );
  const kinds = [...new Set(plotted.map(({ kind }) => kind))].sort();
  const tone = (/** @type {string} */ kind) => TONES[kinds.indexOf(kind) % TONES.length];
  const shown = new Set(spores.map(({ id }) => id)).size;

  /** @param {Spores} size */
  function cross({ id, name, kind, lengthLow, lengthHigh, widthLow, widthHigh }) {
    const [cx, cy] = [x.at((lengthLow + lengthHigh) / 2), y.at((widthLow + widthHigh) / 2)];
    return svg(
      "a",
      // The list below reaches the same taxa by keyboard.
      { href: address(id), class: tone(kind), tabindex: -1 },
      svg("title", {}, `${name}: ${kind} ${span(lengthLow, lengthHigh)} × ${span(widthLow, widthHigh)} µm`),
      svg("path", { d: `M${x.at(lengthLow)} ${cy}H${x.at(lengthHigh)}M${cx} ${y.at(widthLow)}V${y.at(widthHigh)}` }),
      svg("circle", { cx, cy, r: 3.5 }),
    );
  }

  return [
    svg(
      "svg",
      { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `Spore length against width of ${shown} taxa` },
      x.ticks.map((tick) => [
        svg("path", { class: "grid", d: `M${x.at(tick)} ${MARGIN}V${HEIGHT - BOTTOM}` }),
        svg("text", { x: x.at(tick), y: HEIGHT - BOTTOM + 15, "text-anchor": "middle" }, number(tick)),
      ]),
      y.ticks.map((tick) => [
        svg("path", { class: "grid", d: `M${LEFT} ${y.at(tick)}H${WIDTH - MARGIN}` }),
        svg("text", { x: LEFT - 6, y: y.at(tick) + 4, "text-anchor": "end" }, number(tick)),
      ]),
      svg("text", { x: (WIDTH + LEFT) / 2, y: HEIGHT - 3, "text-anchor": "middle" }, "length, µm"),
      svg("text", { transform: `translate(11 ${HEIGHT / 2 - 10}) rotate(-90)`, "text-anchor": "middle" }, "width, µm"),
      plotted.map(cross),
    ),
    h(
      "p",
      { class: "legend" },
      kinds.map((kind) => h("span", { class: `badge ${tone(kind)}` }, kind)),
      h(
        "span",
        { class: "muted" },
        shown < withSpores && `Only ${number(shown)} of the ${number(withSpores)} taxa with spore sizes are taken. `,
        "The scales are logarithmic.",
      ),
    ),
  ];
}

/** Logarithmic, since spores of 3 and of 300 µm stand in one list. @param {number[]} values @param {number} from @param {number} to */
function scale(values, from, to) {
  const [least, most] = [Math.min(...values) / 1.15, Math.max(...values) * 1.15];
  const [first, last] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most))];
  const powers = Array.from({ length: last - first + 1 }, (_, index) => 10 ** (first + index));
  const steps = most / least > 1000 ? [1] : most / least > 12 ? [1, 2, 5] : [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8];
  return {
    ticks: powers.flatMap((power) => steps.map((step) => step * power)).filter((tick) => tick >= least && tick <= most),
    at: (/** @type {number} */ value) => from + ((to - from) * Math.log(value / least)) / Math.log(most / least),
  };
}

/** @param {number} low @param {number} high */
const span = (low, high) => (low === high ? number(low) : `${number(low)}–${number(high)}`);
