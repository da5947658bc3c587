import { isUtf8 } from "node:buffer";
import chardet from "chardet";
import iconv from "iconv-lite";
import { quote, unreadable } from "./options.ts";

/** These patterns are matched against a file's first bytes, read as Latin-1. */
const BINARY_FORMATS: [RegExp, string][] = [
  [/^\xd0\xcf\cQ\xe0/, "a spreadsheet (.xls), or one with a password"],
  [/^.\x8b\cH/, "compressed with gzip"],
  [/^(PAR1\cU|ARROW1\0|\x89HDF|\x93NUMPY|MATLAB \d\.\d MAT-file|%PDF-)/, "in a binary format"],
];

/** A byte-order mark or, without one, the zero bytes of a digit, separator or line end. */
const WIDE_ENCODINGS: [RegExp, string][] = [
  [/^(\xff\xfe\0\0|([^\0]\0\0\0){4})/, "utf-32le"],
  [/^(\0\0\xfe\xff|(\0\0\0[^\0]){4})/, "utf-32be"],
  [/^\xff\xfe/, "utf-16le"],
  [/^\xfe\xff/, "utf-16be"],
  [/([^\0]\0){4}/, "utf-16"],
];

const COMMON_CODE_PAGES = "utf-8 cp1252 cp1250 cp1251 cp1253 cp1254 cp932 gbk cp949 big5 macintosh cp850".split(" ");
const HEAD_BYTES = 16_384;

/** The text of a file. Code pages agree on digits, so one is as good as another if it spells the column `names`. */
export function decode(bytes: Uint8Array, encoding?: string, names: string[] = []): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const start = buffer.toString("latin1", 0, 1024);
  const format = BINARY_FORMATS.find(([signature]) => signature.test(start))?.[1];
  if (format) throw unreadable(`The file is ${format}, not text. Save the table as CSV and send that.`);
  if (/^--.*\r\n\r\nPK\cC\cD/s.test(start))
    throw unreadable("The workbook came in a form. Send it as the whole body, as curl's --data-binary @file does.");
  if (encoding !== undefined && !iconv.encodingExists(encoding))
    throw unreadable(`The encoding ${quote(encoding)} is unknown. Give one such as utf-8 or windows-1252.`, "encoding");

  const wide = WIDE_ENCODINGS.find(([pattern]) => pattern.test(start))?.[1];
  return iconv.decode(buffer, encoding ?? wide ?? (isUtf8(buffer) ? "utf-8" : codePage(buffer, names)));
}

function codePage(buffer: Buffer, names: string[]): string {
  const head = buffer.subarray(0, HEAD_BYTES);
  if (head.toString("latin1", 0, 3) === "\xef\xbb\xbf") return "utf-8";
  const guesses = chardet.analyse(head).map(({ name }): string => name);
  const candidates = [...guesses.filter((name) => !/^(utf|ascii)/i.test(name)), ...COMMON_CODE_PAGES].filter((name) =>
    iconv.encodingExists(name),
  );
  const spellsNames = (candidate: string): boolean => {
    const text = iconv.decode(head, candidate).toLowerCase();
    return names.every((name) => text.includes(name.normalize().toLowerCase()));
  };
  return candidates.find(spellsNames) ?? candidates[0];
}
