import { afterAll, beforeAll, describe } from "vitest";
import { startApp } from "./app.ts";
import { BACKENDS } from "./backends.ts";
import { type JobsClient, jobsAt } from "./jobs.ts";

/** Declares the tests once for each back end. Their client is ready when they run, on an app that they share. */
export function describeOnEachBackend(title: string, declare: (jobs: JobsClient) => void) {
  for (const { name, skip, tags, open } of BACKENDS)
    describe(`${title} on ${name}`, { skip, tags }, () => {
      const jobs = {} as JobsClient;
      let close = async () => {};
      beforeAll(async () => {
        const backend = await open();
        const app = await startApp(backend.env);
        Object.assign(jobs, jobsAt(app));
        close = () => app.close().then(() => backend.close());
      });
      afterAll(() => close());
      declare(jobs);
    });
}
