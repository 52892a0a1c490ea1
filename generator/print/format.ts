import { join } from "node:path";
import { createJiti } from "jiti";
import * as prettier from "prettier";
import { messageOf, MonoconError } from "../errors.ts";

/** Prettier's time and memory grow faster than its input, so a large module goes in pieces. */
const PIECE_LENGTH = 40_000;

/** The user's own settings for a file at `path`. */
export async function styleFor(path: string, cwd: string): Promise<prettier.Options> {
  try {
    const style =
      (await prettier.resolveConfig(path, { editorconfig: true, useCache: false })) ?? {};
    // Prettier would look a plugin up from the process's folder, which need not be the project's.
    const locate = (plugin: string): string =>
      createJiti(join(cwd, "_")).esmResolve(plugin, { try: true }) ?? plugin;
    return style.plugins
      ? {
          ...style,
          plugins: style.plugins.map((plugin) =>
            typeof plugin === "string" ? locate(plugin) : plugin,
          ),
        }
      : style;
  } catch (error) {
    throw new MonoconError([
      { message: `the prettier configuration cannot be read: ${messageOf(error)}` },
    ]);
  }
}

export async function format(
  statements: readonly string[],
  style: prettier.Options,
  path: string,
): Promise<string> {
  const options = {
    ...style,
    filepath: path,
    parser: /\.[cm]?js$/.test(path) ? "babel" : "babel-ts",
    requirePragma: false,
    insertPragma: false,
  };
  const lineEnd = style.endOfLine === "crlf" ? "\r\n" : style.endOfLine === "cr" ? "\r" : "\n";
  // A plugin may need the whole file, to see which imports are used for one.
  const pieceLength = style.plugins?.length ? Infinity : PIECE_LENGTH;
  const pieces: string[] = [];
  let piece = "";
  for (const [position, statement] of statements.entries()) {
    piece += `${statement}\n\n`;
    if (piece.length < pieceLength && position < statements.length - 1) continue;
    pieces.push(await prettier.format(piece, options));
    piece = "";
  }
  return pieces.join(lineEnd);
}
