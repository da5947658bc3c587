const LINE_WIDTH = 100;

/** The shortest digits that read back as `value`, in a form that no language takes for an integer. */
export function literal(value: number): string {
  const digits = String(value);
  return /[.e]/.test(digits) ? digits : `${digits}.0`;
}

/** The items, separated by commas, on indented lines that end with `continuation` but for the last. */
export function wrap(items: string[], indent: number, continuation = ""): string {
  const lines: string[] = [];
  for (const item of items) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + item.length + continuation.length + 3 <= LINE_WIDTH)
      lines[last] += `, ${item}`;
    else lines.push(" ".repeat(indent) + item);
  }
  return lines.join(`,${continuation}\n`);
}
