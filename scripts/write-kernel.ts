import { writeFileSync } from "node:fs";
import { assembleKernel } from "./assemble-kernel.ts";

const source = `/** Written by \`npm run kernel\`, from products.wat. */\nexport const KERNEL =\n  "${await assembleKernel()}";\n`;
writeFileSync(new URL("../src/math/linear/products-kernel.ts", import.meta.url), source);
