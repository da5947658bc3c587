import { writeFileSync } from "node:fs";
import { stringify } from "yaml";
import { startApp } from "../test/support/app.ts";

const app = await startApp();
const { body } = await app.http.get("/openapi.json").expect(200);
await app.close();
writeFileSync(
  new URL("../openapi.yaml", import.meta.url),
  `# Generated from the routes' zod schemas by \`npm run openapi\`.\n${stringify(body, { lineWidth: 120 })}`,
);
