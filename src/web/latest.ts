/** Work of which only the newest counts: starting some aborts what came before, so a late answer changes nothing. */
export class Latest {
  private controller = new AbortController();

  start(): AbortSignal {
    this.stop();
    this.controller = new AbortController();
    return this.controller.signal;
  }

  stop(): void {
    this.controller.abort();
  }
}
