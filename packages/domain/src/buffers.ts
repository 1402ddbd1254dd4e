/** The memory of a network's arrays, each once, to hand to another thread without a copy. */
export function buffersOf(value: object): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  return [...new Set(Object.values(value).flatMap((part) => (part instanceof Object ? buffersOf(part) : [])))];
}
