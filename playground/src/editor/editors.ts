import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Result, Span } from "../compiler/result";
import type { Language } from "../program";
import { callMarks, setCalls } from "./calls";
import { syntaxOf } from "./syntax";

function createView(parent: HTMLElement, label: string, extensions: Extension): EditorView {
  const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
  return new EditorView({
    parent,
    extensions: [extensions, attributes, lineNumbers(), highlightSpecialChars(), EditorView.lineWrapping],
  });
}

function replaceText(view: EditorView, insert: string): void {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert }, annotations: isolateHistory.of("full") });
}

export class SourceEditor {
  readonly #view: EditorView;
  readonly #syntax = new Compartment();

  constructor(parent: HTMLElement, onEdit: () => void) {
    this.#view = createView(parent, "Source", [
      this.#syntax.of([]),
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      callMarks,
      // Tab is left unbound, so that it moves the focus. Mod-Enter is the page's key for Run.
      keymap.of([...closeBracketsKeymap, ...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
      EditorView.updateListener.of(({ transactions }) => {
        if (transactions.some((each) => each.docChanged && !each.annotation(isolateHistory))) onEdit();
      }),
    ]);
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Does not count as an edit, but can be undone. */
  load(text: string): void {
    replaceText(this.#view, text);
    this.show({ problems: [], calls: [] });
    this.#view.dispatch({ selection: { anchor: 0 }, scrollIntoView: true });
  }

  setLanguage(language: Language): void {
    this.#view.dispatch({ effects: this.#syntax.reconfigure(syntaxOf(language)) });
  }

  show({ problems, calls }: Pick<Result, "problems" | "calls">): void {
    const diagnostics = problems.flatMap(({ span, severity, message }) =>
      span ? [{ ...this.#widen(span), severity, message }] : [],
    );
    this.#view.dispatch(setDiagnostics(this.#view.state, diagnostics), { effects: setCalls.of(calls) });
  }

  /** Such as "3:14". Both count from 1. */
  placeOf({ from }: Span): string {
    const line = this.#view.state.doc.lineAt(from);
    return `${line.number}:${from - line.from + 1}`;
  }

  goTo({ from }: Span): void {
    this.#view.dispatch({ selection: { anchor: Math.min(from, this.#view.state.doc.length) }, scrollIntoView: true });
    this.#view.focus();
  }

  /** Babel's own errors have a start and no end: underline the next word or character. */
  #widen({ from, to }: Span): Span {
    if (to > from) return { from, to };
    const rest = this.#view.state.sliceDoc(from, this.#view.state.doc.lineAt(from).to);
    return { from, to: from + (/^\s*(?:#?[\p{ID_Continue}$]+|.)/u.exec(rest)?.[0].length ?? 0) };
  }
}

export class OutputViewer {
  readonly #view: EditorView;

  constructor(parent: HTMLElement) {
    this.#view = createView(parent, "Compiled output", [syntaxOf("js"), EditorState.readOnly.of(true)]);
  }

  /** Replaces only what differs, which keeps the reader's place. */
  show(code: string): void {
    const old = this.#view.state.doc.toString();
    let from = 0;
    while (from < old.length && old[from] === code[from]) from++;
    this.#view.dispatch({ changes: { from, to: old.length, insert: code.slice(from) } });
  }
}
