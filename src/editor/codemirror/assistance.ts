import { autocompletion, type CompletionSource } from "@codemirror/autocomplete";
import { indentRange, indentService } from "@codemirror/language";
import { type Diagnostic, linter } from "@codemirror/lint";
import { type Extension, StateEffect } from "@codemirror/state";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { type Host, type Range, textElement, tokenClasses } from "./host";

/** Says that the diagnostics may have changed although the text has not. */
export const reanalysed = StateEffect.define<null>();

/** What the editor offers unasked: indentation, errors, completion and hover. */
export function assistance(host: Host): Extension {
  return [indentation(host), errors(host), completion(host), hover(host)];
}

function indentation(host: Host): Extension {
  return [
    indentService.of((context, offset) => {
      // Enter between two brackets opens an empty line, and the closing one goes below it.
      const closes = /[}\]]/.test(context.state.sliceDoc(offset, offset + 1));
      const between = closes && context.textAfterPos(offset) === "" ? 1 : 0;
      return (host.indentLevel(offset) + between) * context.unit;
    }),
    // Rust knows a text only once it is in the editor, so a closing bracket moves afterwards.
    EditorView.inputHandler.of((view, from, _to, typed, insert) => {
      const line = view.state.doc.lineAt(from);
      if (!/^\s*[}\]]$/.test(view.state.sliceDoc(line.from, from) + typed)) return false;
      view.dispatch(insert());
      view.dispatch({ changes: indentRange(view.state, from, from), userEvent: "input.type" });
      return true;
    }),
  ];
}

function errors(host: Host): Extension {
  const source = (): Diagnostic[] => {
    const found: (Diagnostic & { hint: string })[] = JSON.parse(host.diagnostics());
    return found.map((diagnostic) => ({
      ...diagnostic,
      renderMessage: (): Node => explanation(diagnostic.message, [diagnostic.hint]),
    }));
  };
  return linter(source, {
    delay: 250,
    needsRefresh: (update) =>
      update.transactions.some(({ effects }) => effects.some((effect) => effect.is(reanalysed))),
  });
}

interface Choice {
  label: string;
  detail: string;
  class: number;
  insert: string;
}

function completion(host: Host): Extension {
  const source: CompletionSource = ({ pos, explicit, state }) => {
    const found: (Range & { items: Choice[] }) | null = JSON.parse(host.completions(pos));
    if (!found) return null;
    if (!explicit && found.from === pos && !/[.:]/.test(state.sliceDoc(pos - 1, pos))) return null;
    const options = found.items.map(({ label, detail, insert, class: index }) => ({
      label,
      detail,
      apply: insert,
      type: tokenClasses[index],
    }));
    return { from: found.from, to: found.to, options };
  };
  // Nothing is chosen at first, so that Enter after a new name ends the line and takes no near one.
  return autocompletion({ override: [source], selectOnOpen: false, icons: false });
}

function hover(host: Host): Extension {
  return hoverTooltip((_view, offset) => {
    const found: (Range & { title: string; paragraphs: string[] }) | null = JSON.parse(
      host.hover(offset),
    );
    if (!found) return null;
    const dom = explanation(found.title, found.paragraphs);
    return { pos: found.from, end: found.to, create: () => ({ dom }) };
  });
}

function explanation(title: string, paragraphs: string[]): HTMLElement {
  const box = textElement("div", "explanation", "");
  box.append(textElement("strong", "", title));
  box.append(...paragraphs.map((paragraph) => textElement("p", "", paragraph)));
  return box;
}
