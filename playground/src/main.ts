import { Compiler } from "./compiler/client";
import type { Result } from "./compiler/result";
import { ConsolePane } from "./console-pane";
import { byId } from "./dom";
import { OutputViewer, SourceEditor } from "./editor/editors";
import { EXAMPLES } from "./examples";
import { fromHash, LinkError, toHash } from "./link";
import { listProblems } from "./problems";
import type { Program } from "./program";
import { onSettingsChange, readSettings, writeSettings } from "./settings";

/** How long typing must pause before a compile, in milliseconds. */
const PAUSE = 150;

const compiler = new Compiler();
const editor = new SourceEditor(byId("source"), onEdit);
const output = new OutputViewer(byId("output"));
const consolePane = new ConsolePane();
const menu = byId<HTMLSelectElement>("examples");
/** Counts changes, so that an answer about an earlier program is dropped. */
let revision = 0;
let pause: number | undefined;

const currentProgram = (): Program => ({ source: editor.text, ...readSettings() });
const run = (): Promise<void> => consolePane.run(compile());

function invalidate(): void {
  revision++;
  clearTimeout(pause);
  byId("output").ariaBusy = "true";
}

async function compile(): Promise<Result> {
  const asked = revision;
  const result = await compiler.compile(currentProgram());
  if (asked === revision) {
    editor.show(result);
    listProblems(result.problems, editor);
    if (result.code !== null) output.show(result.code);
    byId("output-pane").classList.toggle("stale", result.code === null);
    byId("output").ariaBusy = "false";
  }
  return result;
}

function onEdit(): void {
  menu.value = "";
  onChange();
}

function onChange(): void {
  invalidate();
  notify("");
  pause = setTimeout(() => {
    void compile();
    // The address follows the program, so that a reload loses nothing.
    updateAddress().catch(() => setHash(""));
  }, PAUSE);
}

function load(program: Program): void {
  invalidate();
  notify("");
  writeSettings(program);
  editor.setLanguage(program.language);
  editor.load(program.source);
  output.show("");
}

function openExample(index: number): void {
  menu.value = String(index);
  load(EXAMPLES[index].program);
  void run();
}

async function openAddress(): Promise<void> {
  const { hash } = location;
  if (!hash) return openExample(0);
  try {
    const program = await fromHash(hash);
    if (location.hash !== hash) return;
    menu.value = "";
    load(program);
    consolePane.clear("This code came from a link. Read it, then press Run.");
    void compile();
  } catch (error) {
    if (!editor.text) openExample(0);
    notifyOfLink(error);
  }
}

function setHash(hash: string): void {
  history.replaceState(null, "", location.pathname + location.search + hash);
}

async function updateAddress(): Promise<void> {
  const asked = revision;
  const hash = await toHash(currentProgram());
  if (asked === revision) setHash(hash);
}

async function copyLink(): Promise<void> {
  try {
    await updateAddress();
  } catch (error) {
    return notifyOfLink(error);
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notify("Link copied, with the source and options.");
  } catch {
    notify("The link is in the address bar. The browser did not let this page copy it.");
  }
}

function notify(message: string, kind: "info" | "error" = "info"): void {
  Object.assign(byId("notice"), { textContent: message, className: kind });
}

function notifyOfLink(error: unknown): void {
  if (!(error instanceof LinkError)) throw error;
  notify(error.message, "error");
}

menu.append(...EXAMPLES.map(({ title }, index) => new Option(title, String(index))));
menu.onchange = () => {
  setHash("");
  openExample(Number(menu.value));
};
onSettingsChange(() => {
  editor.setLanguage(readSettings().language);
  onChange();
});
byId("run").onclick = run;
byId("share").onclick = copyLink;
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void run();
});
addEventListener("hashchange", openAddress);
void openAddress();
