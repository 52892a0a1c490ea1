import { buffer } from "node:stream/consumers";

/** Bad input, as opposed to a fault in the example. */
export class InputError extends Error {
  override readonly name = "InputError";
}

export function reportBadInput(error: unknown, place = ""): void {
  if (!(error instanceof InputError)) throw error;
  console.error(place + error.message);
  process.exitCode = 1;
}

/** Runs `main` on the arguments. Bad input ends in a message and exit code 1. */
export async function command(main: (args: string[]) => void | Promise<void>): Promise<void> {
  // A reader such as `head` may stop early.
  process.stdout.on("error", (error: NodeJS.ErrnoException) =>
    process.exit(error.code === "EPIPE" ? 0 : 1),
  );
  try {
    await main(process.argv.slice(2));
  } catch (error) {
    reportBadInput(error);
  }
}

export const standardInput = (): Promise<Buffer> => buffer(process.stdin);
