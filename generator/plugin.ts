import { createUnplugin, type UnpluginInstance } from "unplugin";
import { BuildStep } from "./bundlers/build-step.ts";
import { tapEsbuild } from "./bundlers/esbuild.ts";
import { tapWebpack } from "./bundlers/webpack.ts";
import { messageOf } from "./errors.ts";
import type { Options } from "./options.ts";

/** Generates at the start of a build, and again when a schema changes: `monocon.vite()`, `monocon.esbuild()` and so on. */
const monocon: UnpluginInstance<Options | undefined, false> = createUnplugin(
  (options = {}, { framework }) => {
    const step = new BuildStep(options);
    if (framework === "webpack" || framework === "rspack") {
      return {
        name: "monocon",
        webpack: (compiler) => tapWebpack(step, compiler),
        rspack: (compiler) => tapWebpack(step, compiler),
      };
    }
    if (framework === "esbuild")
      return { name: "monocon", esbuild: { setup: (build) => tapEsbuild(step, build) } };
    let isServing = false;
    return {
      name: "monocon",
      enforce: "pre",
      async buildStart() {
        try {
          await step.run(false);
        } finally {
          // Also after an error, so that mending the schema starts a build.
          if (!isServing)
            for (const path of [...step.inputs.files, ...step.inputs.folders])
              this.addWatchFile(path);
        }
      },
      vite: {
        configResolved: ({ root }) => step.startFrom(root),
        // A dev server starts only once, and outlives a broken schema.
        configureServer({ watcher, config }) {
          isServing = true;
          step.onRun = () => watcher.add([...step.inputs.files, ...step.inputs.folders]);
          watcher.on("all", (_, path) => {
            if (step.dependsOn(path))
              step.run(true).catch((error: unknown) => config.logger.error(messageOf(error)));
          });
        },
      },
    };
  },
);

export default monocon;
