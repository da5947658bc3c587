import { readFileSync } from "node:fs";
import loadWabt from "wabt";

/** The binary of simd.wat, in base64. */
export async function assembleKernel(): Promise<string> {
  const text = readFileSync(new URL("../src/math/linear/simd.wat", import.meta.url), "utf8");
  const module = (await loadWabt()).parseWat("simd.wat", text, { simd: true });
  module.validate();
  return Buffer.from(module.toBinary({}).buffer).toString("base64");
}
