import type { Locator, Page } from "playwright-core";

const MOST_TABS = 150;

/** A user who has no pointer: each control is reached by Tab, and worked by keys. */
export function keyboardOf(page: Page) {
  const { keyboard } = page;
  const field = (label: string) => page.getByLabel(label, { exact: true }).and(page.locator(":not([type=radio])"));

  async function reach(target: Locator) {
    await target.waitFor();
    const handle = await target.elementHandle();
    for (let tabs = 0; tabs < MOST_TABS; tabs++) {
      const key = await handle?.evaluate((wanted) => {
        const now = document.activeElement ?? document.body;
        if (now === wanted) return undefined;
        return now.compareDocumentPosition(wanted) & Node.DOCUMENT_POSITION_PRECEDING ? "Shift+Tab" : "Tab";
      });
      if (!key) return;
      await keyboard.press(key);
    }
    throw new Error(`Tab does not reach ${target}`);
  }

  async function hit(target: Locator, key: string) {
    await reach(target);
    await keyboard.press(key);
  }

  /** Tab stops at one radio button of a group, and the arrows go on from there. */
  async function radio(label: string) {
    const wanted = page.getByRole("radio", { name: label, exact: true });
    const group = `[name=${await wanted.getAttribute("name")}]`;
    const checked = page.locator(`${group}:checked`);
    await hit((await checked.count()) > 0 ? checked : page.locator(group).first(), "Space");
    while (!(await wanted.isChecked())) await keyboard.press("ArrowRight");
  }

  return {
    radio,
    press: (name: string) => hit(page.getByRole("button", { name, exact: true }), "Enter"),
    follow: (link: Locator) => hit(link, "Enter"),
    unfold: (summary: string) => hit(page.locator("summary", { hasText: summary }), "Enter"),
    toggle: (label: string) => hit(field(label), "Space"),
    /** Replaces the text of each field, or picks the option that has this value. */
    async enter(values: Record<string, string>) {
      for (const [label, value] of Object.entries(values)) {
        const options = await field(label).evaluate((one: HTMLSelectElement) =>
          Array.from(one.options ?? [], (option) => option.value),
        );
        if (options.length === 0) {
          await hit(field(label), "ControlOrMeta+A");
          await (value ? keyboard.insertText(value) : keyboard.press("Delete"));
          continue;
        }
        if (!options.includes(value)) throw new Error(`${label} has no option ${value}`);
        await hit(field(label), "Home");
        for (let i = 0; i < options.indexOf(value); i++) await keyboard.press("ArrowDown");
      }
    },
    async choose(label: string, name: string, contents: string | Buffer) {
      const [chooser] = await Promise.all([page.waitForEvent("filechooser"), hit(field(label), "Space")]);
      await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });
    },
  };
}
