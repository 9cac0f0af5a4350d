"use client";

import clsx from "clsx";
import { type KeyboardEvent, type ReactNode, useId, useImperativeHandle, useRef, useState } from "react";
import type { EditorProps } from "./code-mirror";
import { CompletionList } from "./completion-list";
import { type Completion, completeVariable, variablePattern } from "./variable-completion";

const type = "whitespace-pre-wrap break-words px-3 py-2 text-sm leading-5.5";

function withMarks(text: string): ReactNode[] {
  return text.split(variablePattern).map((piece, index) =>
    index % 2 ? (
      <span key={index} className="rounded-xs bg-accent-soft">
        {piece}
      </span>
    ) : (
      piece
    ),
  );
}

/**
 * For text with variables. It is a plain text area, which checks spelling and weighs nothing; a copy of the text lies
 * behind it, gives it its height and tints the variables. `--editor-height` sets the height of the frame.
 */
export function TextEditor(props: EditorProps): ReactNode {
  const { label, value, onChange, onFocus, variables = [], readOnly, invalid, handle } = props;
  const listId = useId();
  const area = useRef<HTMLTextAreaElement>(null);
  const anchor = useRef<HTMLSpanElement>(null);
  const hadCursor = useRef(false);
  const [open, setOpen] = useState<Completion & { cursor: number; active: number }>();
  const close = (): void => setOpen(undefined);

  function insert(text: string, range?: Pick<Completion, "from" | "to">): void {
    const input = area.current;
    if (!input) return;
    const end = input.value.length;
    const place = range ?? (hadCursor.current ? undefined : { from: end, to: end });
    input.focus();
    if (place) input.setSelectionRange(place.from, place.to);
    // Only this old command keeps the browser's undo history.
    if (document.execCommand("insertText", false, text)) return;
    input.setRangeText(text, input.selectionStart, input.selectionEnd, "end");
    onChange(input.value);
    close();
  }
  useImperativeHandle(handle, () => ({ insert }));

  function steer(event: KeyboardEvent): void {
    if (!open || event.nativeEvent.isComposing) return;
    const { choices, active } = open;
    const step = { ArrowDown: 1, ArrowUp: choices.length - 1 }[event.key];
    if (step !== undefined) setOpen({ ...open, active: (active + step) % choices.length });
    else if (event.key === "Enter") insert(choices[active] ?? "", open);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  }

  const split = open?.from ?? value.length;
  return (
    <div
      className={clsx(
        "h-(--editor-height,32rem) overflow-y-auto rounded-lg border bg-surface shadow-control outline-accent/25 focus-within:outline-2",
        invalid ? "border-danger" : "border-line-strong focus-within:border-accent",
      )}
    >
      <div className="relative min-h-full">
        <div aria-hidden className={clsx(type, "text-transparent")}>
          {withMarks(value.slice(0, split))}
          <span ref={anchor} />
          {withMarks(`${value.slice(split)}\n`)}
        </div>
        <textarea
          ref={area}
          aria-label={label}
          aria-invalid={invalid}
          aria-readonly={readOnly}
          aria-autocomplete="list"
          aria-controls={open && listId}
          aria-activedescendant={open && `${listId}-${open.active}`}
          readOnly={readOnly}
          value={value}
          className={clsx(type, "absolute inset-0 size-full resize-none overflow-hidden outline-none")}
          onChange={({ target }) => {
            onChange(target.value);
            const cursor = target.selectionEnd;
            const completion = completeVariable(target.value, cursor, variables);
            setOpen(completion && { ...completion, cursor, active: 0 });
          }}
          onSelect={({ currentTarget: { selectionStart } }) =>
            setOpen((list) => (list?.cursor === selectionStart ? list : undefined))
          }
          onKeyDown={steer}
          onFocus={() => {
            hadCursor.current = true;
            onFocus?.();
          }}
          onBlur={close}
        />
      </div>
      {open && (
        <CompletionList
          id={listId}
          choices={open.choices}
          active={open.active}
          anchor={() => anchor.current?.getBoundingClientRect()}
          onPick={(choice) => insert(choice, open)}
        />
      )}
    </div>
  );
}
