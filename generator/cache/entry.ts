import { digestOf } from "../common/digest.ts";
import type { Problem } from "../common/errors.ts";
import { bannerFor } from "../project/banner.ts";
import type { Inputs } from "../project/inputs.ts";
import { isImage, type Job, type OutputFile } from "../project/job.ts";
import { importPath } from "../project/links.ts";
import type { Search } from "../project/search.ts";
import { ownBuild } from "./own-build.ts";

/** What one schema gave, and from what. */
export interface Build extends Inputs {
  /** The module comes first. */
  readonly files: readonly OutputFile[];
  /** What the module imports, as the schema names it. */
  readonly imports: readonly string[];
  readonly warnings: readonly Problem[];
  /** Whether it has classes, and names no target for them. */
  readonly lacksTarget: boolean;
}

/** What to look at again, and one digest of all that was found there. Paths start from the project, which may move. */
export interface Entry extends Pick<Build, "imports" | "warnings" | "lacksTarget"> {
  readonly outputs: readonly string[];
  readonly reads: readonly string[];
  readonly absent: readonly string[];
  readonly searches: readonly Search[];
  readonly links: readonly (readonly [file: string, written: string])[];
  /** For each read that has an outline, that and the digest of the bytes which gave it. */
  readonly outlines: readonly (readonly [digest: string, outline: string] | null)[];
  readonly digest: string;
}

/** Git may change the line endings of a module, which changes nothing. */
function digestOfOutput({ path, text }: OutputFile): string {
  if (isImage(path)) return digestOf(text);
  const bytes = Buffer.from(text);
  if (!bytes.includes("\r")) return digestOf(bytes);
  return digestOf(Buffer.from(bytes.toString("latin1").replace(/\r\n?/g, "\n"), "latin1"));
}

export function entryOf(
  job: Job,
  build: Build,
  style: string,
  local: (path: string) => string,
  cwd: string,
): Entry {
  const { files, reads, absent, listings, links, imports, warnings, lacksTarget } = build;
  const questions = {
    outputs: files.map(({ path }) => local(path)),
    reads: reads.map(({ path }) => local(path)),
    absent: absent.map(local),
    searches: listings.map(({ search }) => ({ ...search, folder: local(search.folder) })),
    links: links.map(({ file, written }) => [local(file), written] as const),
    imports,
    warnings,
    lacksTarget,
  };
  const answers = [
    [ownBuild(), style, local(job.schema), local(job.module), bannerFor(job)],
    files.map(digestOfOutput),
    reads.map(({ path, realPath, digest, outline = digest }) => [
      realPath === path || local(realPath),
      outline,
    ]),
    listings.map((listing) => listing.files.map(local)),
    links.map(({ path, rival }) => [local(path), rival && local(rival)]),
    imports.map((from) => importPath(job, from)),
    // A warning names its files as they are seen from the working directory.
    warnings.length > 0 && [cwd, job.schema],
  ];
  const outlines = reads.map(({ digest, outline }) =>
    outline ? ([digest, outline] as const) : null,
  );
  return { ...questions, outlines, digest: digestOf(JSON.stringify([questions, answers])) };
}
