import type { Problem } from "./compiler/result";
import { byId, create } from "./dom";
import type { SourceEditor } from "./editor/editors";

/** Lists what is underlined, since neither a keyboard nor a finger can hover. */
export function listProblems(problems: Problem[], editor: SourceEditor): void {
  const items = problems.map(({ severity, message, reasonCode, span }) => {
    const label = `${severity === "error" ? "Error" : "Warning"}${span ? ` at ${editor.placeOf(span)}` : ""}`;
    const parts = [create("strong", "", label), " ", message, " ", create("code", "", reasonCode ?? "")];
    const button = create("button", `problem ${severity}`, ...parts);
    button.onclick = () => editor.goTo(span ?? { from: 0, to: 0 });
    return create("li", "", button);
  });
  byId("problems").replaceChildren(...items);
}
