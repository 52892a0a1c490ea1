/** So long that the real time which a run takes does not count. */
export const TICK_MS = 3_600_000;

/**
 * Makes this process's clocks jump at each call of the function that it gives, so that the same entries expire in
 * a fast cache as in a slow one. Reading a clock still reads the real one, and timers fire at the next jump.
 */
export function hurryClocks(): () => void {
  const [dateNow, performanceNow] = [Date.now, performance.now.bind(performance)];
  const state = { offset: 0, timers: [] as (() => void)[] };
  Date.now = () => dateNow() + state.offset;
  hurried.now = () => performanceNow() + state.offset;
  globalThis.setTimeout = ((run: () => void) => (state.timers.push(run), {})) as never;
  return () => {
    state.offset += TICK_MS;
    while (state.timers.length > 0) state.timers.pop()?.();
  };
}

/** For a library that takes a `performance`. The stopwatch keeps the real one. */
export const hurried = { now: (): number => performance.now() };
