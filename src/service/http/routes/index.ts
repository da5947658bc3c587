import type { Routes } from "../route.ts";
import { answerRoutes } from "./answers.ts";
import { approximateRoutes } from "./approximate.ts";
import { askRoutes, tellRoutes } from "./ask-tell.ts";
import { eventRoutes } from "./events.ts";
import { healthRoutes } from "./health.ts";
import { jobRoutes } from "./jobs.ts";
import { metricsRoutes } from "./metrics.ts";
import { pageRoutes } from "./page.ts";

/** These need an API key where the service has keys, and count towards the rate limit. */
export const keyedRoutes: Routes[] = [
  approximateRoutes,
  answerRoutes,
  jobRoutes,
  askRoutes,
  tellRoutes,
  eventRoutes,
  metricsRoutes,
];

export const openRoutes: Routes[] = [healthRoutes, pageRoutes];
