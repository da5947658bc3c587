import type { Routes } from "../route.ts";
import { healthRoutes } from "./health.ts";

/** These need an API key where the service has keys, and count towards the rate limit. */
export const keyedRoutes: Routes[] = [];

export const openRoutes: Routes[] = [healthRoutes];
