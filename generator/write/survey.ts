import { existsSync, readFileSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import { globSync } from "tinyglobby";
import { errorCode, messageOf, MonoconError, type Problem } from "../common/errors.ts";
import type { Settings } from "../project/options.ts";
import { bannerBase, hasBanner, imagesOf, schemasBehind } from "../project/banner.ts";
import { displayed } from "../common/paths.ts";
import { isImage, type OutputFile, stemOf } from "../project/job.ts";

/** How the output folder differs from what the schemas give. */
export interface Survey {
  readonly current: OutputFile[];
  readonly changed: OutputFile[];
  readonly missing: OutputFile[];
  /** Modules with our banner whose schema is gone, or now gives another kind of file, and images that are no longer written. */
  readonly orphaned: string[];
}

/** Enough of a module for its banner, and for the lines that name its images. */
const HEAD_BYTES = 2 ** 18;

const textOf = (content: OutputFile["text"]): string =>
  typeof content === "string" ? content : new TextDecoder().decode(content);

const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n");

const isSame = ({ path, text }: OutputFile, bytes: Buffer): boolean =>
  (typeof text !== "string" && bytes.equals(text)) ||
  (!isImage(path) && withPlainLineEnds(bytes.toString()) === withPlainLineEnds(textOf(text)));

/**
 * Whether `path` is left from another `--emit`. Beside TypeScript, a `.js` with no declarations may be
 * the user's own compilation of it, which keeps the banner.
 */
function isSuperseded(
  path: string,
  owners: readonly string[],
  files: readonly OutputFile[],
): boolean {
  const stem = stemOf(path);
  const successor = files.find(
    (file) => stemOf(file.path) === stem && owners.includes(file.schema),
  );
  if (!successor) return false;
  return !(successor.path === `${stem}.ts` && path === `${stem}.js` && !existsSync(`${stem}.d.ts`));
}

export function survey(files: readonly OutputFile[], { out, cwd }: Settings): Survey {
  const result: Survey = { current: [], changed: [], missing: [], orphaned: [] };
  const problems: Problem[] = [];
  const refuse = (path: string, message: string): undefined =>
    void problems.push({ file: displayed(cwd, path), message });
  const read = (path: string): Buffer | undefined => {
    try {
      return readFileSync(path);
    } catch (error) {
      return errorCode(error) === "ENOENT"
        ? undefined
        : refuse(path, `cannot be used for output: ${messageOf(error)}`);
    }
  };
  const bases = [
    ...new Set([cwd, ...files.map(({ schema, path }) => bannerBase({ schema, module: path }))]),
  ];
  /** The images of the modules that are about to be replaced or removed, or that stay. */
  const ownImages = new Set<string>();
  // A module comes before its images.
  for (const file of files) {
    const bytes = read(file.path);
    const text = isImage(file.path) ? "" : (bytes?.toString("utf8", 0, HEAD_BYTES) ?? "");
    for (const image of hasBanner(text) ? imagesOf(file.path, text) : []) ownImages.add(image);
    if (bytes === undefined) {
      result.missing.push(file);
    } else if (isSame(file, bytes)) {
      result.current.push(file);
    } else if (isImage(file.path)) {
      if (!ownImages.has(file.path) && bytes.toString("latin1", 0, 4) !== "MNCI")
        refuse(
          file.path,
          "this file is no image, so it is not overwritten. Move it, or rename the container.",
        );
      result.changed.push(file);
    } else {
      const owners = schemasBehind(file.path, text, bases);
      const [owner] = owners ?? [];
      if (!owners) {
        refuse(
          file.path,
          "this file has no monocon banner, so it is not overwritten. Move it, rename the schema or choose another --out.",
        );
      } else if (
        owner !== undefined &&
        !owners.some((path) => realpathSync.native(path) === realpathSync.native(file.schema))
      ) {
        refuse(
          file.path,
          `${displayed(cwd, owner)} and ${displayed(cwd, file.schema)} would both write this file. Rename one, or choose another --out.`,
        );
      }
      result.changed.push(file);
    }
  }
  if (problems.length > 0) throw new MonoconError(problems);

  const expected = new Set(files.map(({ path }) => path));
  const others = globSync("**/*.{ts,js,mts,mjs,cts,cjs}", {
    cwd: out,
    absolute: true,
    followSymbolicLinks: false,
    ignore: ["**/node_modules/**"],
  });
  for (const path of others.map((other) => resolve(other)).sort()) {
    if (expected.has(path)) continue;
    const text = read(path)?.toString("utf8", 0, HEAD_BYTES) ?? "";
    const owners = schemasBehind(path, text, bases);
    if (!owners || (owners.length > 0 && !isSuperseded(path, owners, files))) continue;
    result.orphaned.push(path);
    for (const image of imagesOf(path, text)) ownImages.add(image);
  }
  result.orphaned.push(...[...ownImages].filter((path) => !expected.has(path) && existsSync(path)));
  return result;
}
