import { MonoconError } from "./common/errors.ts";
import { type Options, settingsOf } from "./project/options.ts";
import type { OnProgress, PruneResult } from "./prune/result.ts";

export interface PruneOptions extends Options {
  /** The `tsconfig.json` or `jsconfig.json` of the program, or several. The default is the nearest. */
  readonly project?: string | readonly string[] | undefined;
  /** Tells what would change, and writes nothing. */
  readonly check?: boolean | undefined;
  readonly onProgress?: OnProgress | undefined;
}

/** Sets each container's `methods` to what the program uses, and generates. On bad input it writes nothing and throws a MonoconError. */
export async function prune(options: PruneOptions = {}): Promise<PruneResult> {
  const settings = settingsOf(options);
  const projects = [options.project ?? []].flat();
  if (projects.some((path) => typeof path !== "string" || path === ""))
    throw new MonoconError([
      { message: "project must be the path of a tsconfig.json, or a list of them." },
    ]);
  const { pruneWith } = await import("./prune/pruning.ts");
  return pruneWith(settings, {
    projects,
    isCheck: options.check === true,
    onProgress: options.onProgress,
  });
}
