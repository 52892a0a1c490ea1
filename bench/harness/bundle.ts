import { buildSync } from "esbuild";
import { globSync } from "tinyglobby";

/** Puts each generated module, as esbuild bundles it, in the place of what tsc made of it. Users bundle, and that costs speed. */
export function bundleModules(): void {
  for (const module of globSync(["bench/generated/**/*.ts", "examples/stations/containers.ts"])) {
    buildSync({
      entryPoints: [module],
      outfile: `bench/.scratch/${module.replace(/ts$/, "js")}`,
      bundle: true,
      format: "esm",
      target: module.endsWith("older.ts") ? "es2020" : "es2022",
      tsconfigRaw: {},
    });
  }
}
