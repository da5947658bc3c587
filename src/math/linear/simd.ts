import { KERNEL } from "./simd-binary.ts";

/** What simd.wat exports. */
export interface Kernel {
  memory: { buffer: ArrayBuffer; grow(pages: number): void };
  multiply(...addressesAndSizes: number[]): void;
  correlate(...addressesAndSizes: number[]): void;
}

/** Node's types lack it, and the browser's have no place here. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Kernel };
};

const PAGE_BYTES = 65_536;
let loaded: Kernel | null | undefined;

/** Null if a cluster's `ulimit -v` denies the 10 GB of addresses that an instance reserves, or the processor has no SIMD. */
export function simdKernel(): Kernel | null {
  if (loaded !== undefined) return loaded;
  try {
    loaded = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(KERNEL, "base64"))).exports;
  } catch {
    loaded = null;
  }
  return loaded;
}

/** The first `size` doubles of the kernel's memory. */
export function zeroedMemory({ memory }: Kernel, size: number): Float64Array {
  const lacking = Math.ceil((8 * size - memory.buffer.byteLength) / PAGE_BYTES);
  if (lacking > 0) memory.grow(lacking);
  return new Float64Array(memory.buffer, 0, size).fill(0);
}

export function roundUp(count: number, unit: number): number {
  return unit * Math.max(1, Math.ceil(count / unit));
}
