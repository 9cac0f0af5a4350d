import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { Decoration, MatchDecorator, ViewPlugin } from "@codemirror/view";

const matcher = new MatchDecorator({
  regexp: /\$\{\w+\}|\$<\w+>/g,
  decoration: Decoration.mark({ class: "cm-variable" }),
});

const marks = ViewPlugin.define(
  (view) => ({
    decorations: matcher.createDeco(view),
    update(update): void {
      this.decorations = matcher.updateDeco(update, this.decorations);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

/** Marks variables in the text, and offers their names after a dollar sign. */
export function variableSupport(names: readonly string[]): Extension {
  function complete(context: CompletionContext): CompletionResult | null {
    const typed = context.matchBefore(/\$\{?\w*/);
    return typed && { from: typed.from, options: names.map((name) => ({ label: `\${${name}}` })) };
  }
  return [marks, autocompletion({ override: [complete], icons: false })];
}
