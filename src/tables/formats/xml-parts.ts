import { unzipSync } from "fflate";
import { Parser } from "htmlparser2";
import { Failure } from "../../failure.ts";
import { MAX_TABLE_BYTES } from "../body.ts";
import { unreadable } from "../options.ts";

/** The XML files in a workbook's zip archive, by path. */
export type Parts = Record<string, Uint8Array | undefined>;
export type Attributes = Record<string, string | undefined>;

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
    return unzipSync(archive, {
      // fflate gives a file no more room than the size that it declares.
      filter: ({ name, size, originalSize }) => {
        if (!/\.(xml|rels)$/.test(name)) return false;
        unpacked += Math.max(size, originalSize);
        if (unpacked > MAX_TABLE_BYTES) throw tooLarge();
        return true;
      },
    });
  } catch (error) {
    throw error instanceof Failure ? error : damaged();
  }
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
