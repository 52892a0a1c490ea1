import Module from "node:module";

/** What is used here of the API of Yarn's Plug'n'Play. */
export interface Yarn {
  resolveToUnqualified(path: string, from: string, options?: { considerBuiltins: boolean }): string;
  findPackageLocator(path: string): object | null;
  getPackageInformation(locator: object): { packageDependencies: Map<string, unknown> };
}

/** Undefined where packages lie in `node_modules`. */
export const yarnAt = (path: string): Yarn | undefined =>
  (Module as { findPnpApi?(path: string): Yarn | null }).findPnpApi?.(path) ?? undefined;
