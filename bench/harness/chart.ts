import { meanOf, type Standing } from "./report.ts";

const [LEFT, TOP, WIDTH, HEIGHT, LEGEND] = [44, 16, 460, 280, 380];
const RATIOS = [0.5, 1, 2, 4, 8, 16];
const DECADES = ["10", "100", "1k", "10k", "100k", "1M"];
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#555"];

const plain = (text: string): string =>
  text.replaceAll("`", "").replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

const xOf = (size: number): number =>
  Math.round(LEFT + (WIDTH * (Math.log10(size) - 1)) / (DECADES.length - 1));
const yOf = (ratio: number): number =>
  Math.round(TOP + HEIGHT * (1 - (Math.log2(ratio) + 1) / (RATIOS.length - 1)));

function curve(standing: Standing, position: number): string {
  const points = [...new Set(standing.cells.map((cell) => Number(cell.case)))].map((size) => {
    const cells = standing.cells.filter((cell) => cell.case === size);
    return [xOf(size), yOf(meanOf({ ...standing, cells }))];
  });
  const colour = COLOURS[position % COLOURS.length];
  const label = plain(`${standing.title} against ${standing.opponent}`);
  return (
    `<polyline points="${points.join(" ")}" fill="none" stroke="${colour}" stroke-width="2"/>` +
    `<text x="${LEFT + WIDTH + 16}" y="${TOP + 60 + position * 24}" fill="${colour}">${label}</text>`
  );
}

/** A line for each comparison: its mean ratio against the number of entries, both on logarithmic scales. */
export const chart = (standings: readonly Standing[]): string =>
  [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LEFT + WIDTH + LEGEND}" height="${TOP + HEIGHT + 44}" font-family="sans-serif" font-size="13" fill="#222">`,
    "<title>The opponent's time over monocon's, against the number of entries</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...RATIOS.map(
      (ratio) =>
        `<path d="M${LEFT} ${yOf(ratio)}h${WIDTH}" stroke="${ratio === 1 ? "#555" : "#ddd"}"/>` +
        `<text x="${LEFT - 6}" y="${yOf(ratio) + 4}" text-anchor="end">${ratio}×</text>`,
    ),
    ...DECADES.map(
      (label, at) =>
        `<text x="${xOf(10 ** (at + 1))}" y="${TOP + HEIGHT + 18}" text-anchor="middle">${label}</text>`,
    ),
    `<text x="${LEFT + WIDTH / 2}" y="${TOP + HEIGHT + 36}" text-anchor="middle">entries</text>`,
    ...standings.map(curve),
    "</svg>\n",
  ].join("\n");
