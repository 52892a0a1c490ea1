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
    let servers = 0;
    return {
      name: "monocon",
      enforce: "pre",
      async buildStart() {
        try {
          await step.run(false);
        } finally {
          // Also after an error, so that mending the schema starts a build.
          if (servers === 0)
            for (const path of [...step.inputs.files, ...step.inputs.folders, ...step.lostFolders])
              this.addWatchFile(path);
        }
      },
      vite: {
        configResolved: ({ root }) => step.startFrom(root),
        // A dev server starts only once, and outlives a broken schema.
        async configureServer({ config }) {
          servers++;
          // Vite's own watcher loses a folder that is removed and comes back.
          await step.watch((error) => config.logger.error(messageOf(error)));
        },
        // On a restart, the new server is configured before the old one is closed.
        async closeBundle() {
          if (servers === 0 || (this.environment?.name ?? "client") !== "client") return;
          if (--servers === 0) await step.close();
        },
      },
    };
  },
);

export default monocon;
