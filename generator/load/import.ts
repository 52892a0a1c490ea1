import Module from "node:module";
import { createJiti } from "jiti";

export type Exports = Readonly<Record<string, unknown>>;

type Resolver = (
  request: string,
  parent: unknown,
  isMain: boolean,
  options?: { paths?: string[] },
) => string;

// Yarn's Plug'n'Play refuses the options that jiti adds when it looks for the `.ts` behind a `.js`.
if (process.versions["pnp"] !== undefined) {
  const loader = Module as unknown as { _resolveFilename: Resolver };
  const resolve = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, parent, isMain, options) =>
    resolve(request, parent, isMain, options?.paths && { paths: options.paths });
}

/** Imports TypeScript or JavaScript as the file `parent` would, on any supported Node. For a thread or a process of its own. */
export const importFrom = (parent: string, specifier: string): Promise<Exports> =>
  createJiti(parent, {
    fsCache: false,
    interopDefault: false,
    tsconfigPaths: true,
  }).import<Exports>(specifier);
