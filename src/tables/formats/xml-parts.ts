import { posix } from "node:path";
import { unescape as unescapeUrl } from "node:querystring";
import { unzipSync } from "fflate";
import { Parser } from "htmlparser2";
import { Failure } from "../../failure.ts";
import { MAX_TABLE_BYTES } from "../body.ts";
import { unreadable } from "../options.ts";

/** Finds an XML file in a workbook's zip archive by its path, in any letter case. */
export type Parts = (path: string | undefined) => Uint8Array | undefined;
export type Attributes = Record<string, string | undefined>;

interface Relationship {
  id?: string;
  /** The last word of its URI, such as "styles". */
  type: string;
  path: string;
}

/** Elements come without their namespace's prefix. `text` is what stands directly before the closing tag. */
interface Visitor {
  open?(element: string, attributes: Attributes): void;
  close?(element: string, text: string): void;
}

export function tooLarge(): Failure {
  const limit = `${MAX_TABLE_BYTES / 2 ** 20} MiB`;
  return new Failure("too-large", `The workbook unpacks to more than ${limit}. Save the sheet as CSV and send that.`);
}

export function damaged(): Failure {
  return unreadable("The workbook or zip archive is damaged or cut short. Save it again, or save the table as CSV.");
}

export function unpack(archive: Uint8Array): Parts {
  let unpacked = 0;
  try {
    const files = unzipSync(archive, {
      // fflate gives a file no more room than the size that it declares.
      filter: ({ name, size, originalSize }) => {
        if (!/\.(xml|rels)$/i.test(name)) return false;
        unpacked += Math.max(size, originalSize);
        if (unpacked > MAX_TABLE_BYTES) throw tooLarge();
        return true;
      },
    });
    const parts = new Map(Object.entries(files).map(([path, part]) => [partName(path), part]));
    return (path) => (path === undefined ? undefined : parts.get(partName(path)));
  } catch (error) {
    throw error instanceof Failure ? error : damaged();
  }
}

/** Writers differ in letter case, in slashes, and in whether they escape a name as in a URL. */
function partName(path: string): string {
  return posix.resolve("/", unescapeUrl(path).replaceAll("\\", "/")).toLowerCase();
}

/** The parts that the one at `source` refers to. The archive's own source is "/". */
export function relationships(parts: Parts, source: string): Relationship[] {
  const { dir, base } = posix.parse(source);
  const found: Relationship[] = [];
  visit(parts(`${dir}/_rels/${base}.rels`), {
    open(_, { Id: id, Type = "", Target }) {
      if (Target)
        found.push({ id, type: posix.basename(Type), path: posix.resolve(dir, Target.replaceAll("\\", "/")) });
    },
  });
  return found;
}

/** A workbook writes a character that XML cannot hold, such as a carriage return, as _x000D_. */
export function unescapeText(text: string): string {
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Streams a part's elements. A part that is absent has none. */
export function visit(part: Uint8Array | undefined, { open, close }: Visitor): void {
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let text = "";
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        text = "";
        open?.(local(name), attributes);
      },
      ontext(more) {
        text += more;
      },
      onclosetag: (name) => close?.(local(name), text),
    },
    { xmlMode: true },
  );
  parser.write(new TextDecoder().decode(part));
  // The parser forgives elements that are still open at the end, and would close them.
  close = () => {
    throw damaged();
  };
  parser.end();
}
