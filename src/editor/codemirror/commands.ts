import {
  acceptCompletion,
  completionStatus,
  moveCompletionSelection,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { EditorView, keymap, showDialog } from "@codemirror/view";
import type { Host, Range } from "./host";
import { smallestChange } from "./replace";

/** The keys and clicks that ask Rust for something. */
export function commands(host: Host): Extension {
  return [
    keymap.of([
      { key: "Tab", run: acceptFirstCompletion },
      { key: "F12", run: (view) => goToDefinition(view, host, view.state.selection.main.head) },
      { key: "F2", run: (view) => rename(view, host) },
      { key: "Shift-Alt-f", run: (view) => format(view, host) },
    ]),
    EditorView.domEventHandlers({
      mousedown: (event, view): boolean => {
        const offset = event.ctrlKey || event.metaKey ? view.posAtCoords(event) : null;
        return offset !== null && goToDefinition(view, host, offset);
      },
    }),
  ];
}

/** Selects a range and brings it into view. */
export function select(view: EditorView, { from, to }: Range): void {
  view.dispatch({
    selection: { anchor: from, head: to },
    effects: EditorView.scrollIntoView(from, { y: "nearest", yMargin: 80 }),
  });
}

/** Puts the text in its standard layout. */
export function format(view: EditorView, host: Host): boolean {
  const formatted = host.formatted();
  if (formatted === undefined) return false;
  view.dispatch({ changes: smallestChange(view.state.doc.toString(), formatted) });
  return true;
}

/** Asks for a new name for what is at the cursor. */
export function rename(view: EditorView, host: Host): boolean {
  const { doc, selection } = view.state;
  const ask = async (label: string, value: string): Promise<void> => {
    const { close, result } = showDialog(view, {
      label,
      input: { name: "name", value },
      focus: true,
      top: true,
      submitLabel: "Rename",
    });
    const form = await result;
    view.dispatch({ effects: close });
    if (!form) return;
    if (view.state.doc !== doc) return tell(view, "The text changed, so nothing was renamed.");
    const name = String(new FormData(form).get("name"));
    const answer: { changes: (Range & { insert: string })[] } | { error: string } = JSON.parse(
      host.rename(selection.main.head, name),
    );
    if ("error" in answer) return ask(`${answer.error} New name`, name);
    view.dispatch({ changes: answer.changes });
    view.focus();
  };
  const name = host.nameAt(selection.main.head);
  if (name === undefined) tell(view, "Put the cursor on a name to rename it.");
  else void ask("New name", name);
  return true;
}

function tell(view: EditorView, label: string): void {
  const { close, result } = showDialog(view, { label, focus: true, top: true });
  void result.then(() => view.dispatch({ effects: close }));
}

function goToDefinition(view: EditorView, host: Host, offset: number): boolean {
  const target: Range | null = JSON.parse(host.definition(offset));
  if (target) {
    select(view, target);
    view.focus();
  }
  return target !== null;
}

function acceptFirstCompletion(view: EditorView): boolean {
  if (completionStatus(view.state) !== "active") return false;
  if (selectedCompletionIndex(view.state) === null) moveCompletionSelection(true)(view);
  return acceptCompletion(view);
}
