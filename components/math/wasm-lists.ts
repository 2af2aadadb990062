const PAGE_BYTES = 65_536;
const VECTOR_BYTES = 16;

const modules = new WeakMap<Uint8Array, WebAssembly.Module>();

/** False where WebAssembly, or the SIMD that the kernel uses, is missing or switched off. */
export function runsWebAssembly(kernel: Uint8Array<ArrayBuffer>): boolean {
  return typeof WebAssembly !== "undefined" && WebAssembly.validate(kernel);
}

/** Lists of numbers in a memory that a kernel shares. Each one's `byteOffset` is its address there. */
export class WasmLists {
  used = 0;
  private readonly memory: WebAssembly.Memory;

  /** `room` is the most 32-bit numbers that the lists will hold, with up to three more for each to align it. */
  constructor(room: number) {
    this.memory = new WebAssembly.Memory({initial: Math.ceil((4 * room) / PAGE_BYTES)});
  }

  floats(length: number): Float32Array {
    return new Float32Array(this.memory.buffer, this.take(length), length);
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.memory.buffer, this.take(2 * length), length);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.memory.buffer, this.take(length), length);
  }

  instantiate<Exports>(kernel: Uint8Array<ArrayBuffer>): Exports {
    const module = modules.get(kernel) ?? new WebAssembly.Module(kernel);
    modules.set(kernel, module);
    return new WebAssembly.Instance(module, {env: {memory: this.memory}}).exports as Exports;
  }

  private take(length: number): number {
    const first = this.used;
    this.used += VECTOR_BYTES * Math.ceil((4 * length) / VECTOR_BYTES);
    return first;
  }
}
