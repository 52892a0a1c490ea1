/** The calls that a listener has yet to get. */
export class Reports {
  pending: (() => void)[] = [];
  isBusy: boolean = false;

  add<Event extends unknown[]>(listener: (...event: Event) => void, ...event: Event): void {
    this.pending.push(() => listener(...event));
  }

  /**
   * Makes every call, even if one throws, and then throws the first error. What a listener causes
   * joins the loop that is running, so the stack stays flat.
   */
  send(): void {
    if (this.isBusy || this.pending.length === 0) return;
    const errors: unknown[] = [];
    this.isBusy = true;
    try {
      while (this.pending.length > 0)
        for (const call of this.pending.splice(0)) {
          try {
            call();
          } catch (error) {
            if (errors.length === 0) errors.push(error);
          }
        }
    } finally {
      this.isBusy = false;
    }
    if (errors.length > 0) throw errors[0];
  }
}
