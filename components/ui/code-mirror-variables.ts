import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { Decoration, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { type VariableName, variablePattern } from "./variable-completion";

const matcher = new MatchDecorator({
  regexp: new RegExp(variablePattern),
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

/** Marks variables in the text, and offers their names after a dollar sign, in the syntax that was begun. */
export function variableSupport(names: readonly VariableName[]): Extension {
  function complete(context: CompletionContext): CompletionResult | null {
    const typed = context.matchBefore(/\$[{<]?\w*/);
    if (!typed) return null;
    const [open, close] = typed.text.startsWith("$<") ? ["$<", ">"] : ["${", "}"];
    const options = names.map(({ name, isRare }) => ({
      label: open + name + close,
      boost: isRare ? -99 : 0,
    }));
    // Without `validFor`, each letter would ask anew, and the list would ignore clicks meanwhile.
    return { from: typed.from, options, validFor: open === "$<" ? /^\$<\w*$/ : /^\$\{?\w*$/ };
  }
  return [marks, autocompletion({ override: [complete], icons: false })];
}
