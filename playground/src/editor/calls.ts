import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { CallMark } from "../compiler/result";

class Badge extends WidgetType {
  readonly kind: CallMark["kind"];

  constructor(kind: CallMark["kind"]) {
    super();
    this.kind = kind;
  }

  eq(other: Badge): boolean {
    return other.kind === this.kind;
  }

  toDOM(): HTMLElement {
    // The label comes from the style sheet, so that it is never part of the text.
    const badge = document.createElement("span");
    badge.className = "badge";
    badge.dataset.kind = this.kind;
    return badge;
  }
}

export const setCalls = StateEffect.define<CallMark[]>();

const decorate = ({ from, to, kind }: CallMark) => [
  Decoration.mark({ class: "self-call", attributes: { "data-kind": kind } }).range(from, to),
  Decoration.widget({ widget: new Badge(kind), side: -1 }).range(to),
];

/** Tints and labels each self-call. The marks move with the text until the next result comes. */
export const callMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const calls = effects.find((effect) => effect.is(setCalls))?.value as CallMark[] | undefined;
    return calls ? Decoration.set(calls.flatMap(decorate), true) : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
