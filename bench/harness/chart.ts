import { type Standing, times } from "./report.ts";

const [LABELS, PLOT, ROW, TOP] = [320, 360, 24, 40];
const [LEAST, MOST] = [0.5, 16];

const plain = (text: string): string =>
  text.replaceAll("`", "").replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

const xOf = (ratio: number): number =>
  Math.round(
    LABELS +
      (PLOT * Math.log(Math.min(Math.max(ratio, LEAST), MOST) / LEAST)) / Math.log(MOST / LEAST),
  );

/** A bar from parity to each mean, on a logarithmic scale. */
export function chart(standings: readonly Standing[]): string {
  const height = TOP + standings.length * ROW + 8;
  const grid = [0.5, 1, 2, 4, 8, 16].map(
    (ratio) =>
      `<line x1="${xOf(ratio)}" x2="${xOf(ratio)}" y1="${TOP - 8}" y2="${height - 8}" stroke="${ratio === 1 ? "#555" : "#ddd"}"/>` +
      `<text x="${xOf(ratio)}" y="${TOP - 14}" text-anchor="middle">${ratio}×</text>`,
  );
  const bars = standings.map(({ title, opponent, mean }, row) => {
    const [left, right, y] = [
      Math.min(xOf(1), xOf(mean)),
      Math.max(xOf(1), xOf(mean)),
      TOP + row * ROW,
    ];
    return (
      `<text x="${LABELS - 12}" y="${y + 13}" text-anchor="end">${plain(`${title} against ${opponent}`)}</text>` +
      `<rect x="${left}" y="${y}" width="${right - left}" height="16" fill="${mean < 1 ? "#c4572e" : "#2a6fb0"}"/>` +
      `<text x="${right + 6}" y="${y + 13}">${times(mean)}</text>`
    );
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${LABELS + PLOT + 60}" height="${height}" font-family="sans-serif" font-size="12" fill="#222">`,
    "<title>The opponent's time over monocon's, as a geometric mean</title>",
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...grid,
    ...bars,
    "</svg>\n",
  ].join("\n");
}
