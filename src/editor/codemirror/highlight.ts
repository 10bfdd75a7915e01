import { type Extension, RangeSetBuilder } from "@codemirror/state";
import { Decoration, type DecorationSet, type EditorView, ViewPlugin } from "@codemirror/view";
import { type Host, tokenClasses } from "./host";

const marks = tokenClasses.map((name) => Decoration.mark({ class: `token-${name}` }));

/** Colours the lines in view. */
export function highlighting(host: Host): Extension {
  const decorate = (view: EditorView): DecorationSet => {
    const builder = new RangeSetBuilder<Decoration>();
    const tokens = host.highlights(view.viewport.from, view.viewport.to);
    for (let index = 0; index < tokens.length; index += 3) {
      builder.add(tokens[index], tokens[index + 1], marks[tokens[index + 2]]);
    }
    return builder.finish();
  };
  return ViewPlugin.define(
    (view) => ({
      decorations: decorate(view),
      update(update): void {
        if (update.docChanged || update.viewportChanged) this.decorations = decorate(update.view);
      },
    }),
    { decorations: (plugin) => plugin.decorations },
  );
}
