import { createUnplugin, type UnpluginInstance } from "unplugin";
import { BuildStep } from "./bundlers/build-step.ts";
import { tapEsbuild } from "./bundlers/esbuild.ts";
import { Signal } from "./bundlers/signal.ts";
import { keepsRunning, serve } from "./bundlers/vite-server.ts";
import { tapWebpack } from "./bundlers/webpack.ts";
import { formatProblem, MonoconError } from "./common/errors.ts";
import type { Options } from "./project/options.ts";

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
    const signal = new Signal(step);
    const closeWatcher = signal.stop;
    let servers = 0;
    let runInServer: (() => Promise<void>) | undefined;
    return {
      name: "monocon",
      enforce: "pre",
      async buildStart() {
        if (servers > 0) return runInServer?.();
        signal.stop();
        try {
          const { warnings } = await step.run(false);
          // Rollup and its kin have `warn`, which unplugin's type leaves out.
          const { warn = console.warn } = this as { warn?: (message: string) => void };
          for (const warning of warnings) warn.call(this, formatProblem(warning));
        } catch (error) {
          // Bad input needs no account of monocon's own calls.
          if (error instanceof MonoconError) error.stack = `${error.name}: ${error.message}`;
          throw error;
        } finally {
          // Also after an error, so that mending the schema starts a build.
          const { files, absent, folders } = step.inputs;
          const { meta } = this as { meta?: { watchMode?: boolean } };
          const signals = meta?.watchMode ? signal.follow(absent) : [];
          for (const path of [...files, ...signals, ...folders, ...step.lostFolders])
            this.addWatchFile(path);
        }
      },
      rollup: { closeWatcher },
      rolldown: { closeWatcher },
      vite: {
        closeWatcher,
        configResolved: ({ root }) => step.startFrom(root),
        async configureServer(server) {
          if (!keepsRunning(server)) return;
          servers++;
          runInServer = await serve(step, server);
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
