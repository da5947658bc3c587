import { c } from "./c.ts";
import { javascript } from "./javascript.ts";
import { matlab } from "./matlab.ts";
import { python } from "./python.ts";
import { r } from "./r.ts";

export const languages = { python, javascript, c, r, matlab };
