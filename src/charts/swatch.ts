import type { LegendEntry } from "./chart";

const DISC = "M4 7a4 4 0 1 0 8 0a4 4 0 1 0-8 0";

/** Each legend shape as a path in a 16 × 14 box, shared by the page and the downloads. */
const PATHS: Record<LegendEntry["shape"], string> = {
  circle: DISC,
  ring: DISC,
  square: "M4 3h8v8H4z",
  diamond: "M8 1.5l3.5 5.5L8 12.5 4.5 7z",
  triangle: "M8 2l5 9H3z",
  cross: "M6.5 2h3v3.5H13v3H9.5V12h-3V8.5H3v-3h3.5z",
  star: "M8 1.5l1.4 4h4.3l-3.4 2.6 1.2 4.1L8 9.8l-3.5 2.4 1.2-4.1-3.4-2.6h4.3z",
  wye: "M6.5 12.5V8L2.7 5.7l1.5-2.5L8 5.4l3.8-2.2 1.5 2.5L9.5 8v4.5z",
  line: "M0 6h16v2H0z",
  dashes: "M0 6h4v2H0zM6 6h4v2H6zM12 6h4v2h-4z",
  band: "M0 2h16v10H0z",
  tile: "M0 1h16v12H0z",
  hatch: "M0 12L10 2h1.3l-10 10zM5 12L15 2h1.3l-10 10zM0 7l5-5h1.3L0 8.3zM10 12l6-6v1.3L11.3 12z",
  "cross-hatch": "M0 12L10 2h1.3l-10 10zM5 12L15 2h1.3l-10 10zM1.3 2l10 10H10L0 2zM6.3 2l10 10H15L5 2z",
};

export function swatch({ shape, colour }: LegendEntry): { d: string; fill: string; stroke: string; opacity: number } {
  const hollow = shape === "ring";
  return {
    d: PATHS[shape],
    fill: hollow ? "none" : colour,
    stroke: hollow ? colour : "none",
    opacity: shape === "band" ? 0.35 : 1,
  };
}
