export function linkTo(id: string): string {
  return `#job=${id}`;
}

/** The job that the address bar names. */
export function linkedJob(): string | undefined {
  return /^#job=(\w+)$/.exec(location.hash)?.[1];
}

/** Puts a job, or none, in the address bar, as a step that the back button undoes. */
export function setLinkedJob(id: string | undefined): void {
  if (id !== linkedJob()) history.pushState(null, "", id ? linkTo(id) : location.pathname);
}
