import { writeFileSync } from "node:fs";
import { assembleKernel } from "./assemble-kernel.ts";

const source = `/** Written by \`npm run kernel\`, from simd.wat. */\nexport const KERNEL =\n  "${await assembleKernel()}";\n`;
writeFileSync(new URL("../src/math/linear/simd-binary.ts", import.meta.url), source);
