const LARGEST = 2 ** 22;
const NAME = /^[A-Za-z]\w*$/;
/** The service gives a meaning to columns with these names. */
const SPECIAL = /^(sigma|count)$/i;
const NUMBER = /^(-?\d+(\.\d+)?(e[+-]?\d+)?)?$/i;

/** Whether a table is only names and numbers with commas between, which any reader takes as the service does. */
export async function isPlainCsv(contents: Blob): Promise<boolean> {
  if (contents.size > LARGEST) return false;
  const lines = (await contents.text()).trimEnd().split(/\r?\n/);
  const [names, ...rows] = lines.map((line) => line.split(","));
  return (
    new Set(names).size === names.length &&
    names.every((name) => NAME.test(name) && !SPECIAL.test(name)) &&
    rows.every((cells) => cells.length === names.length && cells.every((cell) => NUMBER.test(cell)))
  );
}
