/* The service speaks of a request's fields by their names and pointers. The page calls them by their labels. */

const OF_A_RESULT: Record<string, string> = { errorBound: "the error bound", found: "the answer" };
/** The user's text in quotes, a pointer that opens a clause, or a name in backquotes or in camel case. */
const MENTION = /"[^"]*"|(?<=^|; )(\/[\w/~-]+): |`(\w+)`|\b([a-z]+[A-Z]\w*)/g;
/** The service words many a mistake as the rest of a sentence whose subject is the field. */
export const LACKS_SUBJECT = /^(must|is|may|has|includes|cannot|applies|does|needs|leaves|lacks|works|says|asks)\b/;

export function withLabels(text: string): string {
  return text.replace(MENTION, (all, pointer?: string, quoted?: string, camel?: string, at = 0) => {
    if (pointer) return subjectAt(pointer) + (LACKS_SUBJECT.test(text.slice(at + all.length)) ? " " : ": ");
    const name = quoted ?? camel;
    return (name && wordsFor(name)) || all;
  });
}

function wordsFor(name: string): string | undefined {
  if (Object.hasOwn(OF_A_RESULT, name)) return OF_A_RESULT[name];
  // These are typed by their names, among other options or as the role of a column.
  if (name === "x" || name === "y" || fieldsAt(`/${name}`).some(holdsSeveral)) return undefined;
  const label = labelAt(`/${name}`) ?? labelAt(`/oracle/${name}`) ?? labelAt(`/goal/${name}`);
  return label && `“${label}”`;
}

/** The label of the nearest field that has one, and the way from there. */
function subjectAt(pointer: string): string {
  const label = labelAt(pointer);
  if (label) return label;
  const cut = pointer.lastIndexOf("/");
  const [parent, key] = [pointer.slice(0, cut), pointer.slice(cut + 1)];
  if (!parent || parent === "/oracle") return `\`${key}\``;
  return `${subjectAt(parent)}, ${/^\d+$/.test(key) ? `item ${Number(key) + 1}` : key}`;
}

function labelAt(pointer: string): string | undefined {
  const field = fieldsAt(pointer).find((one) => !holdsSeveral(one));
  return pointer === "/oracle" ? "The source" : (field?.querySelector("label, .label")?.textContent ?? undefined);
}

function fieldsAt(pointer: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(`#request [data-pointer~="${pointer}"]`)];
}

function holdsSeveral({ dataset }: HTMLElement): boolean {
  return "several" in dataset;
}
