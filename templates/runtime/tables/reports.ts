/** Tells `listener` of every event, even if it throws, and then throws its first error. */
export function reportAll<Event extends unknown[]>(
  events: readonly Event[],
  listener: (...event: Event) => void,
): void {
  let failure: { error: unknown } | undefined;
  for (const event of events) {
    try {
      listener(...event);
    } catch (error) {
      failure ??= { error };
    }
  }
  if (failure) throw failure.error;
}
