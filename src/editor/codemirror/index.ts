// CodeMirror behind a thin binding. What a text means is decided in Rust, behind `Host`.

import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  isolateHistory,
  redo,
  undo,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { openSearchPanel, search, searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
} from "@codemirror/view";
import { assistance, reanalysed } from "./assistance";
import { commands, format, rename, select } from "./commands";
import { highlighting } from "./highlight";
import type { Host } from "./host";
import { smallestChange } from "./replace";

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  /** The documents that are not on show, each with its own undo history. */
  private readonly setAside = new Map<string, EditorState>();
  private key: string | undefined;
  private text = "";

  constructor(
    parent: HTMLElement,
    private readonly host: Host,
    label: string,
    readOnly: boolean,
  ) {
    this.extensions = [
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorState.readOnly.of(readOnly),
      // The page opens a dropped file as a document of its own.
      EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
      lineNumbers(),
      drawSelection(),
      highlightSpecialChars(),
      search({ top: true }),
      highlighting(host),
      readOnly ? [] : editing(host),
      keymap.of([...searchKeymap, ...defaultKeymap]),
    ];
    this.view = new EditorView({
      parent,
      dispatchTransactions: (transactions, view): void => {
        // Rust must know the new text before the view asks it for colours.
        const { state } = transactions[transactions.length - 1];
        if (!readOnly && transactions.some(({ docChanged }) => docChanged)) {
          this.text = state.doc.toString();
          host.changed(this.text);
        }
        view.update(transactions);
        if (transactions.some(({ selection }) => selection)) host.moved(state.selection.main.from);
      },
    });
  }

  /** Shows the text of the document that `key` names. Within one document this can be undone. */
  show(key: string, text: string): void {
    if (key !== this.key) {
      if (this.key !== undefined) this.setAside.set(this.key, this.view.state);
      const earlier = this.setAside.get(key);
      const fresh = (): EditorState =>
        EditorState.create({ doc: text, extensions: this.extensions });
      this.view.setState(earlier?.doc.toString() === text ? earlier : fresh());
    } else if (text !== this.text) {
      const changes = smallestChange(this.text, text);
      this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
    }
    [this.key, this.text] = [key, text];
  }

  reanalysed(): void {
    this.view.dispatch({ effects: reanalysed.of(null) });
  }

  select(from: number, to: number): void {
    const { length } = this.view.state.doc;
    select(this.view, { from: Math.min(from, length), to: Math.min(to, length) });
  }

  run(command: "undo" | "redo" | "search" | "format" | "rename" | "focus"): void {
    this.view.focus();
    if (command !== "focus") {
      ({ undo, redo, search: openSearchPanel, format, rename })[command](this.view, this.host);
    }
  }

  destroy(): void {
    this.view.destroy();
  }
}

function editing(host: Host): Extension {
  const submit = (): boolean => {
    host.submitted();
    return true;
  };
  return [
    history(),
    highlightActiveLine(),
    bracketMatching(),
    tooltips({ position: "fixed" }),
    EditorState.languageData.of(() => [{ commentTokens: { line: "//" } }]),
    assistance(host),
    commands(host),
    keymap.of([{ key: "Mod-Enter", run: submit }, ...historyKeymap, ...lintKeymap, indentWithTab]),
  ];
}
