import type { ServerResponse } from "node:http";
import { resolve } from "node:path";
import {
  excerpt,
  formatProblem,
  formatWarning,
  messageOf,
  MonoconError,
} from "../common/errors.ts";
import type { BuildStep } from "./build-step.ts";

interface Overlay {
  message: string;
  stack: string;
  plugin: string;
  id?: string;
  frame?: string;
  loc?: { file: string; line: number; column: number };
}

/** What is used here of Vite's dev server. */
export interface Server {
  readonly config: {
    readonly logger: { warn(message: string): void; error(message: string): void };
    readonly server: { readonly watch?: unknown; readonly middlewareMode?: unknown };
  };
  readonly middlewares: {
    use(handle: (request: unknown, response: ServerResponse, next: () => void) => void): unknown;
  };
  readonly ws: {
    send(payload: { type: "error"; err: Overlay } | { type: "full-reload" }): void;
    on(event: "connection", listener: () => void): void;
  };
}

function overlayFor(error: unknown, cwd: string): Overlay {
  const problems = error instanceof MonoconError ? error.problems : [];
  const lines = problems.map((problem) => formatProblem({ ...problem, source: undefined }));
  const plain = { message: lines.join("\n") || messageOf(error), stack: "", plugin: "monocon" };
  const [first] = problems;
  if (first?.file === undefined) return plain;
  const { line = 1, column = 1, source } = first;
  const file = resolve(cwd, first.file);
  const located = { ...plain, id: file, loc: { file, line, column } };
  if (source === undefined) return located;
  // The overlay trims the frame, which must therefore not be indented.
  return { ...located, frame: excerpt(source, line, column).replace(/^ {2}/gm, "").trimStart() };
}

/** Vitest's `run` has a server too, which watches nothing and ends when the tests do. */
export const keepsRunning = ({ config: { server } }: Server): boolean =>
  server.watch !== null || (!server.middlewareMode && process.env["VITEST"] === undefined);

/** Generates for a dev server, which starts only once and outlives a broken schema. Gives what runs it now. */
export async function serve(
  step: BuildStep,
  { config, middlewares, ws }: Server,
): Promise<() => Promise<void>> {
  let overlay: Overlay | undefined;
  const show = (): void => overlay && ws.send({ type: "error", err: overlay });
  const run = async (mayBeEmpty: boolean): Promise<void> => {
    try {
      const { warnings } = await step.run(mayBeEmpty);
      for (const warning of warnings) config.logger.warn(formatWarning(warning));
      // Mending a schema need not change its module, and then nothing else would clear the page.
      if (overlay) ws.send({ type: "full-reload" });
      overlay = undefined;
    } catch (error) {
      config.logger.error(messageOf(error));
      overlay = overlayFor(error, step.cwd);
      show();
    }
  };
  ws.on("connection", show);
  // The import of a module that was never written fails too, and that error would cover its cause.
  middlewares.use((_, response, next) => {
    response.once("finish", () => response.statusCode >= 500 && show());
    next();
  });
  // Vite's own watcher loses a folder that is removed and comes back.
  await step.watch(
    () => void run(true),
    (error) => config.logger.error(messageOf(error)),
  );
  return () => run(false);
}
