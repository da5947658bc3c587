import { apiKey, setApiKey } from "../api/key.ts";
import { byId, onSubmit } from "../dom.ts";
import { control } from "./controls.ts";
import { clearMessages, showBeside } from "./messages.ts";

const form = byId("key-form");
const toggle = byId("key-toggle");

export function setUpKeyForm(onNewKey: () => void): void {
  control("key").value = apiKey();
  toggle.addEventListener("click", () => setOpen(toggle.ariaExpanded === "false"));
  onSubmit(form, () => {
    setApiKey(control("key").value);
    setOpen(false);
    onNewKey();
  });
}

export function askForKey(): void {
  setOpen(true);
  const text = apiKey() ? "The service does not know this key." : "This service needs an API key.";
  showBeside(form.querySelector(".field") as HTMLElement, "error", text);
}

function setOpen(open: boolean): void {
  clearMessages(form);
  form.hidden = !open;
  toggle.ariaExpanded = String(open);
  (open ? control("key") : toggle).focus();
}
