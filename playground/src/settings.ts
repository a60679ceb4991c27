import { readOptions } from "../../src/options";
import { byId } from "./dom";
import type { Language, Program } from "./program";

type Settings = Omit<Program, "source">;
type Control = HTMLInputElement | HTMLSelectElement;

const language = byId<HTMLSelectElement>("language");
/** Each has the name of an option. */
const controls = [...byId("options").querySelectorAll<Control>("[name]")];

export function readSettings(): Settings {
  // In a list, the empty value stands for `false`.
  const values = controls.map((control) => [
    control.name,
    "checked" in control ? control.checked : control.value || false,
  ]);
  return { language: language.value as Language, options: readOptions(Object.fromEntries(values)) };
}

export function writeSettings(settings: Settings): void {
  language.value = settings.language;
  for (const control of controls) {
    const value = settings.options[control.name as keyof Settings["options"]];
    Object.assign(control, "checked" in control ? { checked: value } : { value: value || "" });
  }
}

export function onSettingsChange(listener: () => void): void {
  for (const control of [language, ...controls]) control.addEventListener("change", listener);
}
