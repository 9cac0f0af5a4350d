"use client";

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { html } from "@codemirror/lang-html";
import { Annotation, Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import clsx from "clsx";
import { type ReactNode, type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef } from "react";
import { portalTheme } from "./code-mirror-theme";
import { variableSupport } from "./code-mirror-variables";
import type { VariableName } from "./variable-completion";

export interface CodeEditorHandle {
  /** Replaces the selection. Before the editor has had the cursor, it adds to the end of the content. */
  insert: (text: string) => void;
}

const languages = {
  // `$<NAME>` looks like a tag, and would be closed as one.
  html: html({ autoCloseTags: false }),
  text: [],
};

export interface EditorProps {
  label: string;
  value: string;
  onChange: (value: string) => void;
  onFocus?: () => void;
  /** Names to mark and complete as variables. Pass the same array on every render. */
  variables?: readonly VariableName[];
  readOnly?: boolean;
  invalid?: boolean;
  handle?: Ref<CodeEditorHandle>;
}

// Apart, since building the completion anew closes its open list.
const options = new Compartment();
const completion = new Compartment();
const fromOutside = Annotation.define<boolean>();
const basics: Extension = [
  lineNumbers(),
  history(),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  EditorView.lineWrapping,
  portalTheme,
  options.of([]),
  completion.of([]),
];

export function CodeMirror(props: EditorProps & { language?: keyof typeof languages }): ReactNode {
  const {
    label,
    value,
    onChange,
    onFocus,
    language = "text",
    variables,
    readOnly = false,
    invalid = false,
    handle,
  } = props;
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const hadCursor = useRef(false);

  const report = useEffectEvent((text: string) => text !== value && onChange(text));
  const reportFocus = useEffectEvent(() => {
    hadCursor.current = true;
    onFocus?.();
  });
  const firstValue = useEffectEvent(() => value);
  useEffect(() => {
    const listener = EditorView.updateListener.of((update) => {
      // The editor turns every line ending into LF. That is no edit of a value that came from outside.
      if (update.docChanged && !update.transactions.some((one) => one.annotation(fromOutside)))
        report(update.state.doc.toString());
    });
    const editor = new EditorView({
      parent: parent.current ?? undefined,
      doc: firstValue(),
      extensions: [basics, listener, EditorView.domEventObservers({ focus: () => reportFocus() })],
    });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    view.current?.dispatch({
      effects: options.reconfigure([
        languages[language],
        EditorState.readOnly.of(readOnly),
        EditorView.contentAttributes.of({ "aria-label": label, "aria-invalid": `${invalid}`, tabindex: "0" }),
      ]),
    });
  }, [language, readOnly, label, invalid]);

  useEffect(() => {
    view.current?.dispatch({ effects: completion.reconfigure(variables ? variableSupport(variables) : []) });
  }, [variables]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || editor.state.doc.eq(editor.state.toText(value))) return;
    editor.dispatch({
      changes: { from: 0, to: editor.state.doc.length, insert: value },
      annotations: fromOutside.of(true),
    });
  }, [value]);

  useImperativeHandle(handle, () => ({
    insert(text): void {
      const editor = view.current;
      if (!editor) return;
      if (!hadCursor.current)
        editor.dispatch({ selection: { anchor: editor.state.doc.toString().search(/<\/body>|$/i) } });
      editor.dispatch(editor.state.replaceSelection(text), { scrollIntoView: true });
      editor.focus();
    },
  }));

  return (
    <div
      ref={parent}
      className={clsx(
        "h-(--editor-height,32rem) overflow-hidden rounded-lg border bg-surface shadow-control outline-accent/25 focus-within:outline-2",
        invalid ? "border-danger" : "border-line-strong focus-within:border-accent",
      )}
    />
  );
}
