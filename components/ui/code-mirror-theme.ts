import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: [tags.tagName, tags.keyword], color: "var(--color-info)" },
  { tag: [tags.attributeName, tags.propertyName], color: "var(--color-warning)" },
  { tag: [tags.string, tags.attributeValue, tags.number], color: "var(--color-success)" },
  { tag: [tags.comment, tags.angleBracket, tags.meta], color: "var(--color-muted)" },
]);

const frame = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--text-xs)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", lineHeight: "1.6", fontVariantLigatures: "none" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--color-ink)" },
  ".cm-gutters": { background: "var(--color-sunken)", color: "var(--color-muted)", border: "none" },
  ".cm-lineNumbers .cm-gutterElement": { padding: "0 8px 0 12px" },
  ".cm-variable, .cm-variable *": { color: "var(--color-accent)", fontWeight: "600" },
  ".cm-variable": { background: "var(--color-accent-soft)", borderRadius: "3px" },
  ".cm-tooltip": { background: "var(--color-raised)", border: "1px solid var(--color-line-strong)" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--color-accent)",
    color: "var(--color-on-accent)",
  },
});

export const portalTheme: Extension = [frame, syntaxHighlighting(colours)];
